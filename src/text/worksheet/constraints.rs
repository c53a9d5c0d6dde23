//! The equations, inequations and inequalities of a problem, with those that its assumptions and denominators add.

use super::numbers::Numbers;
use super::problem::Variables;
use super::state::{Condition, Worksheet};
use super::value::Value;
use crate::mpoly::{Assumptions, Polynomial, PolynomialRing, Relation};
use crate::runtime::Result;
use crate::text::expand::Expander;
use crate::text::tree::SymbolId;

/// Conditions as polynomials.
#[derive(Default)]
pub struct Expanded {
    pub equations: Vec<Polynomial>,
    pub constraints: Vec<(Polynomial, Relation)>,
    /// The distinct factors of the denominators that hold no unknown.
    pub denominators: Vec<Polynomial>,
}

fn relation_of_property(property: &str) -> Option<Relation> {
    let properties = ["nonzero", "positive", "nonnegative", "negative", "nonpositive"];
    properties.iter().position(|known| *known == property).map(|index| Relation::ALL[1 + index])
}

impl<'a> Worksheet<'a> {
    /// One condition for each polynomial or relation. That of a relation has its left side minus its right.
    pub fn conditions(&mut self, polynomials: &Value<'a>) -> Result<Vec<Condition>> {
        let at = self.call.as_ref().map_or(0, |call| call.at);
        let mut condition = |leaf: &Value<'a>| match leaf.clone().with_same_zeros() {
            Value::Scalar(scalar) => Ok(Condition { node: scalar.node, relation: Relation::Equal, at }),
            Value::Relation(relation) => Ok(Condition {
                node: self.tree.difference(relation.left.node, relation.right.node, relation.at),
                relation: relation.relation(),
                at: relation.at,
            }),
            other => Err(self.wrong_kind_error(&other, at, "a polynomial or an equation")),
        };
        let conditions = polynomials.leaves().into_iter().map(&mut condition).collect::<Result<Vec<_>>>()?;
        if conditions.is_empty() { Err(self.error(at, "the input has no polynomial")) } else { Ok(conditions) }
    }

    /// Adds the conditions that assumptions put on the unknowns, and describes the other assumptions. `is_ordered` says
    /// whether the solutions can be real numbers.
    pub fn apply_assumptions(
        &self,
        conditions: &mut Vec<Condition>,
        variables: &Variables,
        is_ordered: bool,
    ) -> Assumptions {
        let is_unknown = |symbol: &SymbolId| variables.all.contains(symbol) && !variables.parameters.contains(symbol);
        let applies = |relation: Relation| is_ordered || !relation.is_inequality();
        let declares_real = |symbol: &SymbolId| {
            self.assumptions
                .iter()
                .any(|assumption| assumption.property == "real" && assumption.symbols.contains(symbol))
        };
        let options = self.call.iter().flat_map(|call| &call.ignored_options);
        let is_real_domain =
            |option: &&String| is_ordered && ["real", "Real", "Reals", "RR", "AA"].contains(&option.as_str());
        let mut left = Vec::new();
        for assumption in &self.assumptions {
            let mut symbols: Vec<_> =
                assumption.symbols.iter().copied().filter(|symbol| variables.all.contains(symbol)).collect();
            if let Some(relation) = relation_of_property(&assumption.property).filter(|&relation| applies(relation)) {
                let unknowns = symbols.extract_if(.., |symbol| is_unknown(symbol));
                conditions.extend(unknowns.map(|symbol| Condition {
                    node: self.symbols[symbol].node,
                    relation,
                    at: assumption.at,
                }));
            } else if let Some(condition) = assumption.condition.filter(|condition| applies(condition.relation))
                && symbols.len() == assumption.symbols.len()
                && symbols.iter().any(is_unknown)
            {
                conditions.push(condition);
                symbols.clear();
            }
            left.extend((!symbols.is_empty()).then_some((symbols, &assumption.property)));
        }
        let is_real = is_ordered
            && (conditions.iter().any(|condition| condition.relation.is_inequality())
                || options.clone().any(|option| is_real_domain(&option))
                || variables.all.iter().all(declares_real));
        left.retain(|(_, property)| !is_real || *property != "real");
        let described =
            left.iter().map(|(symbols, property)| format!("{} being {property}", self.names(symbols).join(", ")));
        let options = options.filter(|option| !is_real_domain(option)).map(|option| format!("the option {option}"));
        Assumptions { is_real, not_applied: described.chain(options).collect() }
    }

    /// Expands the conditions, and clears their denominators. Those may hold the generators and the variables in
    /// `invertible`. If `takes_constraints`, they may hold any, and are then inequations.
    pub fn expanded(
        &self,
        conditions: &[Condition],
        (ring, numbers): (&PolynomialRing, &Numbers),
        invertible: &[String],
        takes_constraints: bool,
    ) -> Result<Expanded> {
        self.check_powers_of_ten(ring.variables())?;
        let mut variable_indices = vec![0; self.symbols.len()];
        for (index, name) in ring.variables().iter().enumerate() {
            self.symbols.find(name).into_iter().for_each(|symbol| variable_indices[symbol] = index);
        }
        let mut expander = Expander::new(&self.tree, self.source, ring, &variable_indices, &numbers.radicals, self.job);
        let mut expanded = Expanded::default();
        for &Condition { node, relation, at } in conditions {
            if relation != Relation::Equal && !takes_constraints {
                let cause = format!("`{}` is a constraint, which only `solve` takes: leave it out", relation.symbol());
                return Err(self.source.unsupported(at, cause));
            }
            let fraction = expander.expand(node)?;
            // A quotient has the sign of the product.
            let mut odd_factors =
                fraction.denominator.iter().filter(|(_, exponent)| relation.is_inequality() && exponent % 2 == 1);
            let f = odd_factors
                .try_fold(fraction.numerator, |f, (factor, _)| f.times(factor, self.job))?
                .reduced(self.job)?;
            match relation {
                Relation::Equal => expanded.equations.push(f),
                _ => expanded.constraints.push((f, relation)),
            }
        }
        for (divisor, at) in expander.divisors {
            let mut variables = ring.variables().iter().zip(divisor.degrees()).skip(ring.generators().len());
            match variables.find(|(name, degree)| *degree > 0 && !invertible.contains(name)) {
                None => expanded.denominators.extend((!divisor.is_in_field()).then_some(divisor)),
                Some(_) if takes_constraints => expanded.constraints.push((divisor, Relation::NotEqual)),
                Some((name, _)) => {
                    let cause = format!(
                        "a denominator holds `{name}`, which is no parameter, and only `solve` takes that: multiply by it"
                    );
                    return Err(self.source.unsupported(at, cause));
                }
            }
        }
        Ok(expanded)
    }
}
