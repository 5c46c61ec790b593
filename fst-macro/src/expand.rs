//! Wraps the compiler's code, warnings or error as tokens.

use std::path::{Path, PathBuf};

use proc_macro::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};

use crate::arguments::{Arguments, Mistake};
use crate::compile::Items;

/// The macros differ only in `items`. The cache tells them apart by `macro_name`.
pub(crate) fn expand(macro_name: &str, input: TokenStream, items: Items) -> TokenStream {
    Arguments::parse(input).and_then(|arguments| generate(macro_name, arguments, items)).unwrap_or_else(error)
}

fn generate(macro_name: &str, arguments: Arguments, items: Items) -> Result<TokenStream, Mistake> {
    let Arguments { runtime, span, request } = arguments;
    let root = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let compiled = request.compile(macro_name, items, root.as_deref().unwrap_or(Path::new("")));
    let compiled = compiled.map_err(|error| (span, error.to_string()))?;
    // Streams are joined whole, so the tables' megabytes stay on rustc's side.
    let mut module = vec![code("use"), runtime.unwrap_or_else(|| code("::fst_runtime")), code("::__private as rt;")];
    module.push(compiled.items.parse::<TokenStream>().map_err(|error| (span, error.to_string()))?);
    module.extend(compiled.files.iter().map(|file| track(file, root.is_some())));
    module.extend(compiled.warnings.iter().map(|warning| warn(warning, span)));
    Ok(block(vec![code("mod generated"), block(module), code("generated::RULE")]))
}

/// Cargo rebuilds a crate when a file that it includes changes. The constant is never linked.
fn track(file: &Path, in_crate: bool) -> TokenStream {
    let path = if in_crate && file.is_relative() {
        format!("rt::concat!(rt::env!(\"CARGO_MANIFEST_DIR\"), {:?})", format!("/{}", file.display()))
    } else {
        format!("{:?}", std::path::absolute(file).unwrap_or_else(|_| file.to_owned()).display().to_string())
    };
    code(&format!("const _: &[u8] = rt::include_bytes!({path});"))
}

/// On stable Rust, using a deprecated item is a macro's only way to warn.
fn warn(warning: &str, span: Span) -> TokenStream {
    let item = code(&format!("#[deprecated(note = {warning:?})] const RULE_WARNING: () = ();"));
    let used = TokenTree::from(Ident::new("RULE_WARNING", span)).into();
    TokenStream::from_iter([code("const _: () ="), block(vec![item, used]), code(";")])
}

fn error((span, message): Mistake) -> TokenStream {
    let mut message = Literal::string(&message);
    message.set_span(span);
    let argument = Group::new(Delimiter::Parenthesis, TokenTree::from(message).into());
    let mut tokens: Vec<TokenTree> = code("::core::compile_error!").into_iter().chain([argument.into()]).collect();
    tokens.iter_mut().for_each(|token| token.set_span(span));
    TokenStream::from_iter(tokens)
}

fn code(text: &str) -> TokenStream {
    text.parse().expect("the macro's own code is Rust")
}

fn block(parts: Vec<TokenStream>) -> TokenStream {
    TokenTree::from(Group::new(Delimiter::Brace, TokenStream::from_iter(parts))).into()
}
