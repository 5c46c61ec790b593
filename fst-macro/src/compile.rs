//! From a macro's arguments to text, by way of the cache or the compiler.

use std::path::Path;

use fst_core::{Compiler, Error, Rule};

use crate::cache::{Cache, Compiled};

/// What a macro makes of a rule: Rust items that define the constant `RULE`.
pub(crate) type Items = fn(&Rule) -> Result<String, Error>;

/// Its `Debug` text is part of the cache's key, so a new option cannot be left out of that.
#[derive(Debug)]
pub(crate) struct Request {
    /// The rule, or the path of its file.
    pub(crate) text: String,
    pub(crate) is_file: bool,
    pub(crate) name: Option<String>,
    pub(crate) up: Option<bool>,
    pub(crate) limit: Option<u64>,
    pub(crate) is_bare_metal: bool,
}

impl Request {
    /// Paths are taken from `root`.
    pub(crate) fn compile(&self, macro_name: &str, items: Items, root: &Path) -> Result<Compiled, Error> {
        let (cache, key) = (Cache::of_this_build(), format!("{macro_name} {root:?} {self:?}"));
        if let Some(compiled) = cache.and_then(|cache| cache.load(&key, root)) {
            return Ok(compiled);
        }
        let rule = self.rule(root)?;
        let compiled = Compiled {
            items: items(&rule)?,
            files: rule.files().to_vec(),
            warnings: rule.warnings().iter().map(ToString::to_string).collect(),
        };
        if let Some(cache) = cache {
            cache.store(&key, &rule.__inputs().collect::<Vec<_>>(), &compiled);
        }
        Ok(compiled)
    }

    fn rule(&self, root: &Path) -> Result<Rule, Error> {
        let mut compiler = Compiler::new().root(root).bare_metal(self.is_bare_metal);
        if let Some(name) = &self.name {
            compiler = compiler.name(name);
        }
        if let Some(limit) = self.limit {
            compiler = compiler.limit(limit);
        }
        let rule = if self.is_file { compiler.file(&self.text) } else { compiler.literal(&self.text) }?;
        if self.up == Some(true) { rule.inverse() } else { Ok(rule) }
    }
}
