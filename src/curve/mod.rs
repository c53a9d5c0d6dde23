//! Real plane curves: their certified topology, and pictures as SVG.

mod events;
mod graph;
mod marching_squares;
mod plot;
mod strips;
mod svg;
mod sweep;
mod window;

pub use graph::{Edge, Region, Topology, Vertex};
pub use plot::{PlotOptions, plot};
pub use sweep::topology;
