//! Calls the compiler, and wraps its code, warnings or error as tokens.

use std::path::{Path, PathBuf};

use fst_core::{Compiler, Error, Rule, Warning};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::arguments::Arguments;

pub(crate) fn expand(
    input: proc_macro::TokenStream,
    items: fn(&Rule) -> Result<String, Error>,
) -> proc_macro::TokenStream {
    let expansion = syn::parse(input).and_then(|arguments| generate(&arguments, items));
    let error = |error: syn::Error| {
        let message = error.to_string();
        quote_spanned!(error.span()=> ::core::compile_error!(#message))
    };
    expansion.unwrap_or_else(error).into()
}

fn generate(arguments: &Arguments, items: fn(&Rule) -> Result<String, Error>) -> syn::Result<TokenStream> {
    let span = arguments.literal.span();
    let fail = |message: &dyn std::fmt::Display| syn::Error::new(span, message);
    let root = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let mut compiler = Compiler::new().root(root.clone().unwrap_or_default());
    if let Some(name) = &arguments.name {
        compiler = compiler.name(name);
    }
    if let Some(limit) = arguments.limit {
        compiler = compiler.limit(limit);
    }
    let text = arguments.literal.value();
    let rule =
        if arguments.is_file { compiler.file(text) } else { compiler.literal(&text) }.map_err(|error| fail(&error))?;
    let items: proc_macro::TokenStream =
        items(&rule).map_err(|error| fail(&error))?.parse().map_err(|error| fail(&error))?;
    let (items, runtime) = (TokenStream::from(items), &arguments.runtime);
    let files = rule.files().iter().map(|file| track(file, root.is_some()));
    let warnings = rule.warnings().iter().map(|warning| warn(warning, span));
    Ok(quote!({
        mod generated {
            use #runtime::__private as rt;
            #items
            #(#files)*
            #(#warnings)*
        }
        generated::RULE
    }))
}

/// Cargo rebuilds a crate when a file that it includes changes. The constant is never linked.
fn track(file: &Path, in_crate: bool) -> TokenStream {
    if in_crate && file.is_relative() {
        let path = format!("/{}", file.display());
        quote!(
            const _: &[u8] = rt::include_bytes!(rt::concat!(rt::env!("CARGO_MANIFEST_DIR"), #path));
        )
    } else {
        let path = std::path::absolute(file).unwrap_or_else(|_| file.to_owned()).display().to_string();
        quote!(
            const _: &[u8] = rt::include_bytes!(#path);
        )
    }
}

/// On stable Rust, using a deprecated item is a macro's only way to warn.
fn warn(warning: &Warning, span: Span) -> TokenStream {
    let note = warning.to_string();
    let used = quote_spanned!(span=> RULE_WARNING);
    quote!(const _: () = { #[deprecated(note = #note)] const RULE_WARNING: () = (); #used };)
}
