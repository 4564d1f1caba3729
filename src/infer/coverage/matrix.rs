//! Which values the cases of a `match` cover, by the method of Maranget (2007).
//!
//! The cases are the rows of a matrix, with a column for each part of the value. For `(true, _)` and
//! `(_, true)`, the first column is split into `true` and `false`. Under `true` the first case matches.
//! Under `false` only the second is left, and its column is split in turn. That finds `(false, false)`,
//! which no case matches.

use super::shape::{Example, Head, Shape, ShapeId, Shapes, WILD};
use crate::source::Order;
use crate::source::limits::{Budget, deep};
use crate::unify::Exhausted;

pub struct MissingCaseFinder {
    pub reached: Vec<bool>,
    pub missing: Option<String>,
}

/// A case, and the patterns that it still has to match: a list in `Matrix::cells`.
#[derive(Clone, Copy)]
struct MatrixRow {
    case: usize,
    columns: usize,
    /// How many of those are not wildcards.
    tests: usize,
}

struct Matrix<'s, 'a> {
    shapes: &'s Shapes<'a>,
    cases: &'s [(ShapeId, bool)],
    /// A pattern, and the cell of the next one. Rows share their tails, so none is ever copied.
    cells: Vec<(ShapeId, usize)>,
    reached: Vec<bool>,
    budget: &'s mut Budget,
}

/// A missing row of values, its first column last.
type Missing = Option<Vec<Example>>;

/// Each case is a pattern, and whether it has a guard.
pub fn search(
    shapes: &Shapes,
    cases: &[(ShapeId, bool)],
    budget: &mut Budget,
) -> Result<MissingCaseFinder, Exhausted> {
    let mut matrix =
        Matrix { shapes, cases, cells: Vec::new(), reached: vec![false; cases.len()], budget };
    let rows = (0..cases.len())
        .map(|case| matrix.push(MatrixRow { case, columns: 0, tests: 0 }, cases[case].0))
        .collect();
    let missing = matrix.split(rows, 1)?.and_then(|mut row| row.pop()).map(|example| example.0);
    Ok(MissingCaseFinder { reached: matrix.reached, missing })
}

impl<'a> Matrix<'_, 'a> {
    fn push(&mut self, row: MatrixRow, shape: ShapeId) -> MatrixRow {
        self.cells.push((shape, row.columns));
        MatrixRow {
            columns: self.cells.len() - 1,
            tests: row.tests + usize::from(shape != WILD),
            ..row
        }
    }

    fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.budget.spend(steps as u64)
    }

    fn split(&mut self, mut rows: Vec<MatrixRow>, width: usize) -> Result<Missing, Exhausted> {
        self.spend(10 + 2 * rows.len())?;
        // A first row of wildcards takes every value that is left, unless its guard fails.
        let total = rows.iter().take_while(|row| row.tests == 0).count();
        for row in rows.drain(..total) {
            self.reached[row.case] = true;
            if !self.cases[row.case].1 {
                return Ok(None);
            }
        }
        if rows.is_empty() {
            self.spend(width)?;
            return Ok(Some(vec![Example::any(); width]));
        }
        let first_column = self.first_column(&rows)?;
        let mut tests = Vec::new();
        let mut wild = Vec::new();
        for (order, &(shape, _)) in first_column.iter().enumerate() {
            match &self.shapes.all[shape] {
                Shape::Construct(head, _) => tests.push((*head, order)),
                _ => wild.push(order),
            }
        }
        tests.order();
        let mut heads: Vec<Head<'a>> = tests.iter().map(|test| test.0).collect();
        heads.dedup();

        let mut missing = None;
        if let Some(absent) = self.shapes.absent(&heads) {
            let rest = wild.iter().map(|&order| first_column[order].1).collect();
            missing = deep(|| self.split(rest, width - 1))?;
            if let Some(row) = &mut missing {
                row.push(absent.clone());
            }
        }
        for group in tests.chunk_by(|a, b| a.0 == b.0) {
            let head = group[0].0;
            let cells = self.cells.len();
            let arity = self.shapes.arity(head);
            let mut orders: Vec<usize> =
                group.iter().map(|test| test.1).chain(wild.iter().copied()).collect();
            orders.order();
            self.spend(orders.len() * arity)?;
            let opened =
                orders.into_iter().map(|order| self.open(first_column[order], arity)).collect();
            let found = deep(|| self.split(opened, width - 1 + arity))?;
            self.cells.truncate(cells);
            if let Some(mut row) = found
                && missing.is_none()
            {
                let parts: Vec<Example> = row.drain(row.len() - arity..).rev().collect();
                row.push(self.shapes.example(head, &parts));
                missing = Some(row);
            }
        }
        Ok(missing)
    }

    /// Each row's first pattern, with the rest of that row. An or-pattern gives a row a side.
    fn first_column(&mut self, rows: &[MatrixRow]) -> Result<Vec<(ShapeId, MatrixRow)>, Exhausted> {
        let mut column = Vec::with_capacity(rows.len());
        let mut pending = Vec::new();
        for row in rows {
            let (first, columns) = self.cells[row.columns];
            let rest = MatrixRow { columns, tests: row.tests - usize::from(first != WILD), ..*row };
            pending.push(first);
            while let Some(shape) = pending.pop() {
                self.spend(2)?;
                match &self.shapes.all[shape] {
                    Shape::Or(sides) => pending.extend(sides.iter().rev()),
                    _ => column.push((shape, rest)),
                }
            }
        }
        Ok(column)
    }

    /// Puts a pattern's parts in front of its row; a wildcard has wildcards for parts.
    fn open(&mut self, (shape, rest): (ShapeId, MatrixRow), arity: usize) -> MatrixRow {
        match &self.shapes.all[shape] {
            Shape::Construct(_, parts) => {
                parts.iter().rfold(rest, |row, &part| self.push(row, part))
            }
            _ => (0..arity).fold(rest, |row, _| self.push(row, WILD)),
        }
    }
}
