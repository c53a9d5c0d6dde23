//! The coefficient field of a problem: the extension that its ring declares, with the radicals and the imaginary unit
//! that occur in it.

use std::collections::HashMap;

use super::state::{DeclaredField, Modulus, Ring, Worksheet};
use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::Result;
use crate::text::expand::{Expander, constant};
use crate::text::field_builder::{FieldBuilder, Radical};
use crate::text::options::ReadOptions;
use crate::text::tree::{Node, NodeId};

/// The limit on the denominator of an exponent.
const MAX_ROOT_DEGREE: u32 = 1000;

/// A field, as the ring of its generators, and the values in it of the nodes that are radicals.
pub struct Numbers {
    pub field: PolynomialRing,
    pub radicals: HashMap<NodeId, Polynomial>,
}

impl Worksheet<'_> {
    /// The node of `(-1)^(1/2)`.
    pub fn imaginary_unit(&mut self, at: usize) -> NodeId {
        let [one, two] = [1, 2].map(|n| self.tree.add(Node::Integer(n), at));
        let [base, exponent] = [Node::Negation(one), Node::Reciprocal(two)].map(|node| self.tree.add(node, at));
        self.tree.add(Node::Power(base, exponent), at)
    }

    /// Replaces each symbol that stands for the imaginary unit in the trees at `roots`.
    pub fn substitute_imaginary_units(&mut self, roots: &mut [NodeId], options: &ReadOptions) {
        let mut values = HashMap::new();
        for id in self.tree.symbols(roots) {
            let symbol = &self.symbols[id];
            let is_listed = self
                .call
                .iter()
                .flat_map(|call| call.unknowns.iter().flatten().chain(&call.parameters))
                .any(|listed| *listed == id)
                || options.unknowns.iter().chain(&options.parameters).any(|name| *name == symbol.name);
            if !is_listed && symbol.declaration.is_none() && symbol.defined_at.is_none() && self.is_imaginary_unit(id) {
                values.insert(id, self.imaginary_unit(self.tree[symbol.node].at));
            }
        }
        if !values.is_empty() {
            roots.iter_mut().for_each(|root| *root = self.tree.substituted(*root, &values));
        }
    }

    /// The extension that a ring declares.
    pub fn declared_extension(
        &self,
        field: &DeclaredField,
        ring: &Ring,
        builder: &dyn FieldBuilder,
    ) -> Result<PolynomialRing> {
        let mut name = self.symbols[field.generator].name.to_string();
        if field.has_default_name && !ring.is_generator(field.generator) {
            while self.symbols.find(&name).is_some() {
                name.push('0');
            }
        }
        let line = PolynomialRing::new(&[name], field.characteristic.clone())?;
        let defining = match field.modulus {
            Modulus::Conway(degree) => {
                Polynomial::from_terms(&line, (0..).map(|e| [e]).zip(builder.conway(&field.characteristic, degree)?))?
            }
            Modulus::Polynomial(node, degree) => {
                let (indices, radicals) = (vec![0; self.symbols.len()], HashMap::new());
                let value =
                    Expander::new(&self.tree, self.source, &line, &indices, &radicals, self.job).expand(node)?;
                let has_degree = degree.is_none_or(|degree| value.numerator.degrees() == [degree]);
                if self.tree.symbols(&[node]).len() != 1 || !value.denominator.is_empty() || !has_degree {
                    return Err(
                        self.error(ring.at, "the modulus must be a polynomial in one variable, of the field's degree")
                    );
                }
                value.numerator
            }
        };
        builder.extension(&defining, field.near.as_ref())
    }

    /// Adjoins the radicals in the trees at `roots` to the field, inner ones first.
    pub fn with_radicals(
        &self,
        field: PolynomialRing,
        roots: &[NodeId],
        builder: &dyn FieldBuilder,
    ) -> Result<Numbers> {
        let (mut numbers, job) = (Numbers { field, radicals: HashMap::new() }, self.job);
        let mut known: Vec<(Radical, Polynomial)> = Vec::new();
        for id in self.tree.reachable(roots) {
            let (at, Node::Power(base, exponent_node)) = (self.tree[id].at, self.tree[id].node) else { continue };
            if self.tree[id].has_symbols || matches!(self.tree[exponent_node].node, Node::Integer(_)) {
                continue;
            }
            let exponent = constant(&self.tree, self.source, exponent_node, job)?;
            let Numbers { field, radicals } = &numbers;
            let (degree, power) = match (exponent.denom().to_u32(), exponent.numer().as_abs().to_u32()) {
                (Some(1), _) => continue,
                _ if !field.characteristic().is_zero() || !field.extension().is_embedded() => {
                    let cause = format!(
                        "a root has no principal value in {}: write a new unknown r for sqrt(2), and add r^2 = 2",
                        field.field_name()
                    );
                    return Err(self.source.unsupported(at, cause));
                }
                (Some(degree @ ..=MAX_ROOT_DEGREE), Some(power)) => (degree, power),
                _ => {
                    return Err(
                        self.error(at, format!("this exponent passes the limit: 2^32 over at most {MAX_ROOT_DEGREE}"))
                    );
                }
            };
            let radicand = Expander::new(&self.tree, self.source, field, &[], radicals, job).expand(base)?.numerator;
            let needs_positive = self.ambiguous_exponents.contains(&exponent_node);
            let radical = Radical { radicand: radicand.reduced(job)?, degree, needs_positive };
            let root = match known.iter().find(|(other, _)| *other == radical) {
                Some((_, root)) => root.clone(),
                None => {
                    let root =
                        self.source.locate(at, builder.root(&radical, &|name| self.symbols.find(name).is_some()))?;
                    known.push((radical, root.clone()));
                    root
                }
            };
            let root = if exponent.is_negative() { self.source.locate(at, root.inverse(job))? } else { root };
            numbers.field = root.ring().clone();
            numbers.radicals.insert(id, root.expanded().power(power, job)?.reduced(job)?);
        }
        Ok(numbers)
    }
}
