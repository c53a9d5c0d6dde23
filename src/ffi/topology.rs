//! The topology of real plane curves.

use std::mem::MaybeUninit;

use rug::Rational;

use super::context::bivsolve_context;
use super::guard::{FfiResult, checked_get, flag, guard_output, non_null};
use super::poly::{bivsolve_poly, polynomials};
use super::status::bivsolve_status;
use super::system::bivsolve_system;
use crate::{Polynomial, Topology, topology};

/// A graph that is isotopic to the real points of plane curves, and the regions between them.
pub struct bivsolve_graph(pub(super) Topology);

fn constants<'a>(found: &Topology, values: impl IntoIterator<Item = &'a Rational>) -> FfiResult<Box<bivsolve_system>> {
    let constants = values.into_iter().map(|value| Polynomial::constant(found.ring(), value));
    Ok(bivsolve_system::handle(constants.collect::<crate::Result<_>>()?))
}

/// Gives the certified topology of one or more curves in two variables over the rationals. Repeated factors are taken
/// once. The first variable is the horizontal one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_topology(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_graph>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        Ok(Box::new(bivsolve_graph(topology(&state.context, &unsafe { polynomials(polys, count) }?)?)))
    })
}

/// Frees a graph.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_graph_free(graph: Option<Box<bivsolve_graph>>) {
    drop(graph);
}

/// Gives the number of connected components.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_graph_connected(
    context: Option<&bivsolve_context>,
    graph: Option<&bivsolve_graph>,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let found = &non_null(graph, "graph")?.0;
        Ok(found.connected())
    })
}

/// Gives the number of vertices.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_graph_vertex_count(
    context: Option<&bivsolve_context>,
    graph: Option<&bivsolve_graph>,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let found = &non_null(graph, "graph")?.0;
        Ok(found.vertices().len())
    })
}

/// Gives a box around a vertex, as four constants: the lower and the upper end in each variable. The far end of an
/// unbounded branch has none.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_graph_vertex_box(
    context: Option<&bivsolve_context>,
    graph: Option<&bivsolve_graph>,
    vertex: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let found = &non_null(graph, "graph")?.0;
        let position = &checked_get(found.vertices(), vertex, "vertex")?.position;
        constants(found, position.iter().flatten().flat_map(|side| [side.lower(), side.upper()]))
    })
}

/// Gives the number of real branches at a singular point, which is 0 if it is isolated, and -1 for any other vertex.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_graph_vertex_branches(
    context: Option<&bivsolve_context>,
    graph: Option<&bivsolve_graph>,
    vertex: usize,
    out: Option<&mut MaybeUninit<i32>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let found = &non_null(graph, "graph")?.0;
        Ok(checked_get(found.vertices(), vertex, "vertex")?.branches.map_or(-1, |count| count as i32))
    })
}

/// Gives the number of edges.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_graph_edge_count(
    context: Option<&bivsolve_context>,
    graph: Option<&bivsolve_graph>,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let found = &non_null(graph, "graph")?.0;
        Ok(found.edges().len())
    })
}

/// Gives the index of an edge's left or lower vertex, or if `second` is 1 that of the other.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_graph_edge_end(
    context: Option<&bivsolve_context>,
    graph: Option<&bivsolve_graph>,
    edge: usize,
    second: i32,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let found = &non_null(graph, "graph")?.0;
        Ok(checked_get(found.edges(), edge, "edge")?.ends[usize::from(flag(second, "second")?)])
    })
}

/// Gives 1 if an edge lies on the curve with this index, and otherwise 0.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_graph_edge_is_on(
    context: Option<&bivsolve_context>,
    graph: Option<&bivsolve_graph>,
    edge: usize,
    curve: usize,
    out: Option<&mut MaybeUninit<i32>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let found = &non_null(graph, "graph")?.0;
        checked_get(&found.regions()[0].signs, curve, "curve")?;
        Ok(checked_get(found.edges(), edge, "edge")?.curves.contains(&curve).into())
    })
}

/// Gives the number of connected pieces of the plane without the curves.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_graph_region_count(
    context: Option<&bivsolve_context>,
    graph: Option<&bivsolve_graph>,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let found = &non_null(graph, "graph")?.0;
        Ok(found.regions().len())
    })
}

/// Gives a point in a region, as two constants.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_graph_region_point(
    context: Option<&bivsolve_context>,
    graph: Option<&bivsolve_graph>,
    region: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let found = &non_null(graph, "graph")?.0;
        constants(found, &checked_get(found.regions(), region, "region")?.point)
    })
}

/// Gives -1 or 1, the sign on a region of the polynomial with this index.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_graph_region_sign(
    context: Option<&bivsolve_context>,
    graph: Option<&bivsolve_graph>,
    region: usize,
    curve: usize,
    out: Option<&mut MaybeUninit<i32>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let found = &non_null(graph, "graph")?.0;
        Ok(*checked_get(&checked_get(found.regions(), region, "region")?.signs, curve, "curve")? as i32)
    })
}
