//! The notes that tell the user how a text was read.

use super::problem::Variables;
use super::state::Worksheet;
use crate::mpoly::Polynomial;
use crate::text::dialect::Command;

impl Worksheet<'_> {
    /// Sentences for the start of an answer.
    pub fn notes(
        &self,
        polynomials: &[Polynomial],
        variables: &Variables,
        command: Command,
        ignored: &[String],
    ) -> Vec<String> {
        let mut notes = Vec::new();
        let defines_unit = |f: &Polynomial| f.terms().len() == 2 && f.to_string() == "I^2+1";
        if self.seen.is_rewritten
            || self.seen.has_lines_without_separator
            || self.call.is_some()
            || self.modulus.is_some()
        {
            notes.push(self.summary(polynomials, variables, command));
        }
        for symbol in variables.all.iter().filter(|&&symbol| self.symbols[symbol].declaration.is_none()) {
            let role = match command {
                _ if variables.parameters.contains(symbol) => "a parameter",
                Command::Solve => "an unknown",
                _ => "a variable",
            };
            let is_listed =
                self.call.iter().flat_map(|call| call.unknowns.iter().flatten()).any(|unknown| unknown == symbol);
            match &*self.symbols[*symbol].name {
                _ if is_listed => {}
                "I" if !polynomials.iter().any(defines_unit) => {
                    notes.push(format!("`I` was taken as {role}. For the imaginary unit, write sqrt(-1)."));
                }
                "E" if role != "a parameter" => notes.push(format!(
                    "`E` was taken as {role}. Euler's number is no algebraic number: \
                     to solve in terms of it, give --params E."
                )),
                _ => {}
            }
        }
        notes.extend((!ignored.is_empty()).then(|| format!("Not applied: {}.", ignored.join("; "))));
        notes
    }

    /// The unknowns, the parameters and the field.
    fn summary(&self, polynomials: &[Polynomial], variables: &Variables, command: Command) -> String {
        let plural = |count: usize| if count == 1 { "" } else { "s" };
        let listed = |noun: &str, symbols: &[usize]| match symbols {
            [] => format!("no {noun}"),
            _ => format!("the {noun}{} {}", plural(symbols.len()), self.names(symbols).join(", ")),
        };
        let unknowns: Vec<_> =
            variables.all.iter().copied().filter(|symbol| !variables.parameters.contains(symbol)).collect();
        let (noun, role) = if command == Command::Solve { ("equation", "unknown") } else { ("polynomial", "variable") };
        let parameters = if variables.parameters.is_empty() {
            String::new()
        } else {
            format!(", with {},", listed("parameter", &variables.parameters))
        };
        let ring = polynomials[0].ring();
        let constraints = match ring.stored_constraints().relations.len() {
            0 => String::new(),
            count => format!(" and {count} constraint{}", plural(count)),
        };
        format!(
            "Read {} {noun}{}{constraints} in {}{parameters} over {}.",
            polynomials.len(),
            plural(polynomials.len()),
            listed(role, &unknowns),
            ring.field_name()
        )
    }
}
