//! Putting a student's attempts in the order that they were made.

use super::table::Row;

/// Sorts by the number or the time in a column, if that gives one order whether days or months come first.
pub fn sort_by_time(rows: &mut Vec<&Row>, column: usize) -> bool {
    let sorted = |is_day_first| {
        let mut timed: Vec<_> = rows
            .iter()
            .map(|&row| Some((moment(row.cell(column), is_day_first)?, row)))
            .collect::<Option<_>>()?;
        timed.sort_by(|a, b| a.0.cmp(&b.0));
        Some(timed.into_iter().map(|timed| timed.1).collect::<Vec<&Row>>())
    };
    let order = match (sorted(true), sorted(false)) {
        (Some(one), Some(other)) => {
            if one.iter().zip(&other).all(|(a, b)| a.line == b.line) {
                Some(one)
            } else {
                None
            }
        }
        (one, other) => one.or(other),
    };
    order.map(|order| *rows = order).is_some()
}

/// The numbers of a date and a time, from the year down; or an attempt's one number.
fn moment(text: &str, is_day_first: bool) -> Option<Vec<u32>> {
    const MONTHS: [&str; 12] =
        ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let text = text.to_lowercase();
    let numbers: Vec<u32> = text
        .split(|c: char| !c.is_ascii_digit())
        .filter_map(|digits| digits.parse().ok())
        .collect();
    let named = MONTHS.iter().position(|month| text.contains(month)).map(|index| index as u32 + 1);
    let (date, time) = match (named, &numbers[..]) {
        (None, [_]) => return Some(numbers),
        (Some(month), &[day, year, ref time @ ..]) => ([year, month, day], time),
        (None, &[year @ 1000..=9999, month, day, ref time @ ..]) => ([year, month, day], time),
        (None, &[a, b, year, ref time @ ..]) => {
            (if is_day_first { [year, b, a] } else { [year, a, b] }, time)
        }
        _ => return None,
    };
    let mut time = time.to_vec();
    if let Some(hour) = time.first_mut()
        && (text.contains("am") || text.contains("pm"))
    {
        *hour = *hour % 12 + if text.contains("pm") { 12 } else { 0 };
    }
    if date[1] <= 12 && date[2] <= 31 { Some([&date[..], &time].concat()) } else { None }
}
