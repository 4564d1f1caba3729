//! Making the static site smaller to download, without changing what it does.

use std::collections::HashMap;
use std::convert::Infallible;
use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{
    CodeSectionReader, CustomSectionReader, FunctionSectionReader, KnownCustom, Name, Parser,
    Payload,
};

/// A script or a style sheet without its indentation, and without the lines that are only comments.
pub fn without_comments(text: &str) -> String {
    let mut kept = String::new();
    let mut is_in_comment = false;
    for line in text.lines().map(str::trim) {
        if is_in_comment || line == "/**" {
            is_in_comment = !line.ends_with("*/");
            continue;
        }
        let is_whole_comment = line.starts_with("/*") && line.find("*/") == Some(line.len() - 2);
        if !line.is_empty() && !line.starts_with("//") && !is_whole_comment {
            kept += line;
            kept.push('\n');
        }
    }
    kept
}

/// The engine with its functions in the order of their names, and then without the names.
///
/// gzip finds only repeats that are near each other, and the copies of a generic function are nearly the same.
pub fn sorted_by_name(wasm: &[u8]) -> Result<Vec<u8>, Error> {
    let mut names: HashMap<u32, &str> = HashMap::new();
    let mut imported = 0;
    let mut defined = 0;
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::ImportSection(imports) => {
                for import in imports.into_imports() {
                    imported += u32::from(matches!(import?.ty, wasmparser::TypeRef::Func(_)));
                }
            }
            Payload::FunctionSection(functions) => defined = functions.count(),
            Payload::CustomSection(section) if let KnownCustom::Name(all) = section.as_known() => {
                for group in all {
                    let Name::Function(functions) = group? else { continue };
                    for function in functions {
                        let function = function?;
                        names.insert(function.index, function.name);
                    }
                }
            }
            _ => {}
        }
    }
    let mut order: Vec<u32> = (0..defined).collect();
    order.sort_by_key(|function| names.get(&(imported + function)));
    let new_indices =
        order.iter().zip(imported..).map(|(old, new)| (imported + old, new)).collect();
    let mut module = Module::new();
    Reordering { order, new_indices }.parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

struct Reordering {
    /// The functions that the module defines, by their old places among those.
    order: Vec<u32>,
    /// Imported functions come first, and keep their indices.
    new_indices: HashMap<u32, u32>,
}

impl Reencode for Reordering {
    type Error = Infallible;

    fn function_index(&mut self, old: u32) -> Result<u32, Error> {
        Ok(self.new_indices.get(&old).copied().unwrap_or(old))
    }

    fn parse_function_section(
        &mut self,
        functions: &mut FunctionSection,
        section: FunctionSectionReader<'_>,
    ) -> Result<(), Error> {
        let types: Vec<u32> = section.into_iter().collect::<Result<_, _>>()?;
        for &old in &self.order {
            functions.function(types[old as usize]);
        }
        Ok(())
    }

    fn parse_code_section(
        &mut self,
        code: &mut CodeSection,
        section: CodeSectionReader<'_>,
    ) -> Result<(), Error> {
        let bodies = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        for old in self.order.clone() {
            self.parse_function_body(code, bodies[old as usize].clone())?;
        }
        Ok(())
    }

    fn parse_custom_section(
        &mut self,
        _: &mut Module,
        _: CustomSectionReader<'_>,
    ) -> Result<(), Error> {
        Ok(())
    }
}
