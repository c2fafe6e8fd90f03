//! Holds each use of a message against the English catalogue, while it is compiled.

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};
use proc_macro::TokenStream;
use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;
use std::sync::LazyLock;

/// The names of each message's arguments, by its key.
type Signatures = HashMap<String, BTreeSet<String>>;

static ENGLISH: LazyLock<Result<Signatures, String>> = LazyLock::new(read_catalogue);

fn read_catalogue() -> Result<Signatures, String> {
    let package = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let mut folders = package.ancestors().map(|folder| folder.join("locales/en"));
    let folder = folders.find(|folder| folder.is_dir()).ok_or("there is no folder locales/en")?;

    let mut signatures = Signatures::new();
    for entry in std::fs::read_dir(folder).map_err(|cause| cause.to_string())? {
        let path = entry.map_err(|cause| cause.to_string())?.path();
        if path.extension().is_some_and(|extension| extension == "ftl") {
            let text = std::fs::read_to_string(&path).map_err(|cause| cause.to_string())?;
            add_file(&text, &mut signatures).map_err(|cause| format!("{}: {cause}", path.display()))?;
        }
    }
    Ok(signatures)
}

fn add_file(text: &str, signatures: &mut Signatures) -> Result<(), String> {
    let resource = fluent_syntax::parser::parse_runtime(text).map_err(|(_, faults)| {
        let line = text.bytes().take(faults[0].pos.start).filter(|&byte| byte == b'\n').count() + 1;
        format!("line {line}: {}", faults[0])
    })?;
    for entry in resource.body {
        let Entry::Message(message) = entry else { continue };
        let mut names = BTreeSet::new();
        if let Some(pattern) = &message.value {
            variables_of_pattern(pattern, &mut names);
        }
        if signatures.insert(message.id.name.into(), names).is_some() {
            return Err(format!("the catalogue has \"{}\" twice", message.id.name));
        }
    }
    Ok(())
}

fn variables_of_pattern(pattern: &Pattern<&str>, names: &mut BTreeSet<String>) {
    for element in &pattern.elements {
        if let PatternElement::Placeable { expression } = element {
            variables_of_expression(expression, names);
        }
    }
}

fn variables_of_expression(expression: &Expression<&str>, names: &mut BTreeSet<String>) {
    match expression {
        Expression::Inline(inline) => variables_of_inline(inline, names),
        Expression::Select { selector, variants } => {
            variables_of_inline(selector, names);
            for variant in variants {
                variables_of_pattern(&variant.value, names);
            }
        }
    }
}

fn variables_of_inline(inline: &InlineExpression<&str>, names: &mut BTreeSet<String>) {
    match inline {
        InlineExpression::VariableReference { id } => drop(names.insert(id.name.into())),
        InlineExpression::Placeable { expression } => variables_of_expression(expression, names),
        InlineExpression::FunctionReference { arguments, .. } => {
            for argument in &arguments.positional {
                variables_of_inline(argument, names);
            }
        }
        _ => {}
    }
}

/// `usage` is a key in quotes and then the names of its arguments, with commas between them.
fn check(usage: &str, signatures: &Signatures) -> Result<(), String> {
    let mut parts = usage.split(',').map(str::trim);
    let key = parts.next().unwrap_or_default().trim_matches('"');
    let given: BTreeSet<String> = parts.map(String::from).collect();
    let wanted = signatures.get(key).ok_or_else(|| format!("locales/en has no message \"{key}\""))?;
    if given == *wanted { Ok(()) } else { Err(format!("the message \"{key}\" takes {wanted:?}, and not {given:?}")) }
}

/// Expands to nothing if the catalogue has the message with just these arguments: `known!("key", first, second)`.
#[proc_macro]
pub fn known(usage: TokenStream) -> TokenStream {
    match ENGLISH.as_ref().map_err(String::clone).and_then(|signatures| check(&usage.to_string(), signatures)) {
        Ok(()) => TokenStream::new(),
        Err(cause) => format!("compile_error!({cause:?});").parse().expect("it is one call of a macro"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_key_or_argument_is_refused_and_so_is_a_surplus_one() {
        let mut signatures = Signatures::new();
        let days = "days = { $count ->\n [one] A day\n *[other] { FIXED($mean, 1) } on average\n}\n";
        add_file(days, &mut signatures).unwrap();

        assert_eq!(check("\"days\", mean, count", &signatures), Ok(()));
        for usage in ["\"day\", mean, count", "\"days\", count", "\"days\", count, mean, unit"] {
            assert!(check(usage, &signatures).is_err(), "{usage}");
        }
        assert_eq!(add_file(days, &mut signatures), Err("the catalogue has \"days\" twice".into()));
        assert!(add_file("fine = Fine\nbroken = { $", &mut signatures).unwrap_err().starts_with("line 2"));
    }
}
