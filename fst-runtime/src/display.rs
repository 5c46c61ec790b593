//! Output straight into a formatter.

use core::fmt::{self, Alignment, Write};

use crate::function::Function;
use crate::output::FnSink;

pub(crate) struct Display<'a> {
    pub(crate) function: Function<'static>,
    pub(crate) input: &'a str,
}

impl Display<'_> {
    /// Writes the output, or its first `most` characters.
    fn write(&self, f: &mut fmt::Formatter<'_>, mut most: Option<usize>) -> fmt::Result {
        let mut result = Ok(());
        let mut sink = FnSink(|piece: &str| {
            result = result.and_then(|()| match &mut most {
                None => f.write_str(piece),
                Some(most) => piece.chars().take(*most).try_for_each(|character| {
                    *most -= 1;
                    f.write_char(character)
                }),
            });
        });
        self.function.rewrite(self.input, &mut sink);
        result
    }
}

impl fmt::Display for Display<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let most = f.precision();
        let Some(width) = f.width() else {
            return self.write(f, most);
        };
        let mut length = 0;
        let mut counter = FnSink(|piece: &str| length += piece.chars().count());
        self.function.rewrite(self.input, &mut counter);
        let padding = width.saturating_sub(length.min(most.unwrap_or(usize::MAX)));
        let leading = match f.align() {
            None | Some(Alignment::Left) => 0,
            Some(Alignment::Center) => padding / 2,
            Some(Alignment::Right) => padding,
        };
        let fill = f.fill();
        (0..leading).try_for_each(|_| f.write_char(fill))?;
        self.write(f, most)?;
        (leading..padding).try_for_each(|_| f.write_char(fill))
    }
}
