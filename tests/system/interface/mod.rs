//! A program for each release, written against its library crates. The test is that each still compiles.
#![allow(deprecated, reason = "an earlier release's program uses what has since been replaced")]

mod v0_1_0;
mod v0_2_0;
