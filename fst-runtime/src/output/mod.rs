//! Where output goes: the fast methods write bytes to a [`Buffer`], which drains into a [`Sink`].

mod buffer;
mod sink;

pub use buffer::Buffer;
#[cfg(feature = "alloc")]
pub(crate) use sink::CowSink;
pub use sink::Sink;
pub(crate) use sink::{FnSink, SliceSink};
