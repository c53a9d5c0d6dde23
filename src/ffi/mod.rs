//! The C boundary. `include/bivsolve.h` is generated from these files, so their comments are the C manual.
//!
//! Handles and outputs arrive as `Option`s of references, which have the ABI of nullable pointers. Only strings and
//! arrays are raw pointers. The header's rules for those are the safety contract of each `unsafe` export.
//!
//! The header lists the functions in the order of the modules below. Blank lines keep rustfmt from sorting them.
#![allow(unsafe_code, non_camel_case_types)]

/// cbindgen:ignore
mod floating_point;
mod guard;
mod status;

mod context;
mod options;
mod ring;

mod poly;

mod arrays;

mod arithmetic;

mod system;

mod solution;

mod components;
mod elimination;
mod factor;
mod fields;
mod groebner;
mod images;
mod modulo;
mod parametric;
mod plot;
mod points;
mod sigma;
mod split;
mod topology;
mod values;

mod task;

mod background;
