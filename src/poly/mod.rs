//! Dense polynomials in one and two variables, and quotient rings of them.

pub mod bivariate;
pub mod common_factor;
mod composition;
pub mod dense;
mod galois_field;
pub mod height;
mod kedlaya_umans;
pub mod matrix_generator;
pub mod newton_polygon;
mod quotient;
pub mod smooth_group;
pub mod subresultant;

pub use composition::Composer;
pub use kedlaya_umans::KedlayaUmans;
pub use quotient::QuotientRing;
