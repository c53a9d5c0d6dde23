//! Builds a field one generator at a time, and chooses the complex number that each stands for.

use rug::Rational;

use crate::factor::monic_defining_polynomial;
use crate::mpoly::{Extension, Polynomial, PolynomialRing, Rectangle, to_ring};
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::{Interval, Point, Points, SolveOptions, common_ring, solve_in};

/// An approximation that is as near to two roots at this precision picks neither.
const MAX_CHOICE_BITS: u32 = 256;

/// The complex roots of a polynomial whose last variable is the only one beside the generators. The field is embedded.
pub fn complex_roots(context: &Context, f: &Polynomial, job: &Job) -> Result<Points> {
    let (name, levels) = (&f.ring().variables()[f.ring().variable_count() - 1..], f.ring().generators().len());
    let is_rational = f.degrees()[..levels].iter().all(|&degree| degree == 0);
    let f = if is_rational { to_ring(f, &f.ring().with_variables(name)?)? } else { f.clone() };
    solve_in(context, &[f], &SolveOptions::new().error_bits(128), job)?.boxes(32, true, job)
}

/// The ring whose generators are all the variables of `minimal`, which is monic, reduced and irreducible. `root` is one
/// of its [`complex_roots`].
pub fn adjoin(minimal: &Polynomial, radical: Option<String>, root: Option<&Point>) -> Result<PolynomialRing> {
    let (ring, mut field) = (minimal.ring(), Extension::clone(minimal.ring().extension()));
    field.names = ring.variables().to_vec();
    field.tower.push(minimal.sparse().clone());
    field.radicals.push(radical);
    let ends = |part: &Interval| [part.lower().clone(), part.upper().clone()];
    field.rectangles.extend(root.map(|root| -> Rectangle { [ends(&root.re()[0]), ends(&root.im()[0])] }));
    Ok(ring.with_variables(ring.variables())?.with_extension(field))
}

/// The root that is nearest to `near`.
fn nearest_root(context: &Context, minimal: &Polynomial, near: &[Rational; 2], job: &Job) -> Result<Point> {
    let squared_distances = |root: &Point| {
        let [mut least, mut most] = [Rational::new(), Rational::new()];
        for (part, target) in [&root.re()[0], &root.im()[0]].into_iter().zip(near) {
            let [below, above] = [part.lower().clone() - target, target.clone() - part.upper()];
            least += below.clone().max(above.clone()).max(Rational::new()).square();
            most += below.min(above).square();
        }
        [least, most]
    };
    let mut roots = complex_roots(context, minimal, job)?;
    while roots.bits() <= MAX_CHOICE_BITS {
        let bound = roots.as_slice().iter().map(|root| squared_distances(root)[1].clone()).min().unwrap_or_default();
        if let [root] =
            roots.as_slice().iter().filter(|root| squared_distances(root)[0] <= bound).collect::<Vec<_>>()[..]
        {
            return Ok(root.clone());
        }
        roots = roots.refined(2 * roots.bits(), job)?;
    }
    let name = &minimal.ring().variables()[minimal.ring().variable_count() - 1];
    Err(Error::bad_input(format!("the value for `{name}` is as near to one root as to another: give a closer one")))
}

/// The field of `ring`, with one more generator that a caller's polynomial defines. It stands for the root that is
/// nearest to `near`.
pub fn extended(
    context: &Context,
    ring: &PolynomialRing,
    (name, defining): (&String, &Polynomial),
    near: Option<&[Rational; 2]>,
    job: &Job,
) -> Result<PolynomialRing> {
    let (target, job) = (ring.over_same_field(&[name])?, &job.without_progress());
    let mut occurring = defining.ring().variables().iter().zip(defining.degrees()).filter(|(_, degree)| *degree > 0);
    if let Some((other, _)) = occurring.clone().find(|(other, _)| !target.variables().contains(other)) {
        return Err(Error::bad_input(format!(
            "the polynomial that is to define `{name}` involves `{other}`, which is not defined before it"
        )));
    } else if occurring.all(|(other, _)| other != name) {
        return Err(Error::bad_input(format!("the polynomial that is to define `{name}` does not involve it")));
    }
    let minimal = monic_defining_polynomial(context, &to_ring(&defining.expanded(), &target)?, job)?;
    let can_embed = ring.field().is_rationals() && ring.extension().is_embedded();
    let root = match near {
        Some(_) if !can_embed => {
            return Err(Error::bad_input(format!(
                "a complex value for `{name}` needs characteristic 0, and values for the generators before it"
            )));
        }
        Some(near) => Some(nearest_root(context, &minimal, near, job)?),
        None if can_embed && minimal.degrees().pop() == Some(1) => {
            Some(nearest_root(context, &minimal, &Default::default(), job)?)
        }
        None => None,
    };
    adjoin(&minimal, None, root.as_ref())
}

/// Takes the last polynomials as the tower of the variables that the options name. Gives the others, reduced, and their
/// ring, which has those variables as generators, and no constraints.
pub fn with_generators(
    context: &Context,
    polynomials: &[Polynomial],
    options: &SolveOptions,
    job: &Job,
) -> Result<(Vec<Polynomial>, PolynomialRing)> {
    let (input, over) = (common_ring(polynomials)?, &options.over);
    let count = polynomials.len().checked_sub(over.len());
    let count =
        count.ok_or_else(|| Error::bad_input("each generator of the field needs a polynomial that defines it"))?;
    if let Some(name) = over.iter().find(|name| !input.variables().contains(name)) {
        return Err(Error::bad_input(input.not_a_variable_message(&format!("`{name}`"))));
    } else if let Some((name, _)) =
        options.embedding.iter().find(|(name, _)| !input.generators().contains(name) && !over.contains(name))
    {
        return Err(Error::bad_input(format!("`{name}` gets a complex value, but is no generator of the field")));
    }
    let near = |name: &String| options.embedding.iter().find(|(other, _)| other == name).map(|(_, value)| value);
    // The ring's own generators are adjoined again from the first that gets a value.
    let kept = input.generators().iter().position(|name| near(name).is_some()).unwrap_or(input.generators().len());
    if let Some(radical) = input.extension().radicals[kept..].iter().flatten().next() {
        return Err(Error::bad_input(format!("{radical} means its principal value, and takes no other")));
    }
    let mut field =
        input.with_variables(&input.generators()[..kept])?.with_extension(input.extension().truncated(kept));
    let own_tower = input.tower();
    for defining in input.generators().iter().zip(&own_tower).skip(kept).chain(over.iter().zip(&polynomials[count..])) {
        field = extended(context, &field, defining, near(defining.0), job)?;
    }
    let others =
        |names: &[String]| names.iter().filter(|name| !field.variables().contains(name)).cloned().collect::<Vec<_>>();
    let ring = field.over_same_field(&others(input.variables()))?;
    let import = |f: &Polynomial| to_ring(f, &ring)?.reduced(job);
    let denominators =
        input.denominators().iter().map(|f| import(&Polynomial::new(input, f.clone()))).collect::<Result<Vec<_>>>()?;
    if denominators.iter().any(Polynomial::is_zero) {
        return Err(Error::bad_input("a denominator is zero in the field"));
    }
    let final_ring = ring
        .with_parameters(others(input.parameters()), denominators)
        .with_declared_order(input.declared_order().cloned());
    let imported = polynomials[..count].iter().map(|f| Ok(import(f)?.in_ring(&final_ring))).collect::<Result<_>>()?;
    Ok((imported, final_ring))
}
