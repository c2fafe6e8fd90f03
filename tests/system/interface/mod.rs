//! A program for each release, written against its library crates. The test is that each still compiles.

mod v0_1_0;
mod v0_2_0;
