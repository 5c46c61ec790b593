//! The arguments of both macros.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, LitInt, LitStr, Result, Token, parenthesized};

pub(crate) struct Arguments {
    /// The path of the crate whose hidden module the generated code uses.
    pub(crate) runtime: TokenStream,
    /// The rule, or the path of its file.
    pub(crate) literal: LitStr,
    pub(crate) is_file: bool,
    pub(crate) name: Option<String>,
    pub(crate) limit: Option<u64>,
}

const RULE: &str = "expected a rule in a string literal, or `file = \"path\"`";

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        // The wrappers in `fst-replace` put `@($crate)` first.
        let runtime = if input.parse::<Option<Token![@]>>()?.is_some() {
            let path;
            parenthesized!(path in input);
            path.parse()?
        } else {
            quote!(::fst_runtime)
        };
        let is_file = input.peek(Ident) && input.peek2(Token![=]);
        if is_file {
            let key: Ident = input.parse()?;
            input.parse::<Token![=]>()?;
            if key != "file" {
                return Err(Error::new(key.span(), format!("{RULE}; options come after it")));
            }
        }
        let literal = input.parse().map_err(|error| {
            Error::new(error.span(), format!("{RULE}; a macro cannot see into constants or other macros"))
        })?;
        let mut arguments = Self { runtime, literal, is_file, name: None, limit: None };
        while !input.is_empty() {
            input.parse::<Token![,]>()?;
            if !input.is_empty() {
                arguments.option(input)?;
            }
        }
        Ok(arguments)
    }
}

impl Arguments {
    fn option(&mut self, input: ParseStream<'_>) -> Result<()> {
        let unknown = |span: Span| Error::new(span, "the options are `name = \"Definition\"` and `limit = N`");
        let key: Ident = input.parse().map_err(|error| unknown(error.span()))?;
        input.parse::<Token![=]>()?;
        let repeated = match key.to_string().as_str() {
            "name" => self.name.replace(input.parse::<LitStr>()?.value()).is_some(),
            "limit" => self.limit.replace(input.parse::<LitInt>()?.base10_parse()?).is_some(),
            _ => return Err(unknown(key.span())),
        };
        if repeated { Err(Error::new(key.span(), format!("`{key}` is given twice; remove one"))) } else { Ok(()) }
    }
}
