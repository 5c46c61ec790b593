//! Output straight into a formatter.

use core::fmt::{self, Alignment, Write};

/// A text, as a closure that hands each piece of it to another.
pub(crate) struct Display<F>(pub(crate) F);

impl<F: Fn(&mut dyn FnMut(&str))> Display<F> {
    /// Writes the output, or its first `most` characters.
    fn write(&self, f: &mut fmt::Formatter<'_>, mut most: Option<usize>) -> fmt::Result {
        let mut result = Ok(());
        self.0(&mut |piece| {
            result = result.and_then(|()| match &mut most {
                None => f.write_str(piece),
                Some(most) => piece.chars().take(*most).try_for_each(|character| {
                    *most -= 1;
                    f.write_char(character)
                }),
            });
        });
        result
    }
}

impl<F: Fn(&mut dyn FnMut(&str))> fmt::Display for Display<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let most = f.precision();
        let Some(width) = f.width() else {
            return self.write(f, most);
        };
        let mut length = 0;
        self.0(&mut |piece| length += piece.chars().count());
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
