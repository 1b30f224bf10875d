//! The reference geometry and the invariants of the tests.
#![allow(dead_code)]

#[path = "../../tests/support/exact.rs"]
pub mod exact;
#[path = "../../tests/support/glu.rs"]
pub mod glu;
#[path = "../../tests/support/invariants.rs"]
pub mod invariants;
#[path = "../../tests/support/shapes.rs"]
pub mod shapes;
#[path = "../../tests/support/verdict.rs"]
pub mod verdict;
#[path = "../../tests/support/winding.rs"]
pub mod winding;
