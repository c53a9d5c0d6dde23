//! Any text gives a system that reads back from its own text, or an error that is no fault of the library.
#![no_main]

use std::time::Duration;

use bivsolve::{Context, Error, System};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (text, mut context) = (String::from_utf8_lossy(bytes), Context::new());
    context.set_threads(1).set_memory_limit(Some(1 << 20)).set_time_limit(Some(Duration::from_millis(200)));
    match System::parse(&context, &text) {
        Ok(system) if !system.ring().variables().is_empty() => {
            let clean = system.to_text(&Context::new()).unwrap();
            let again = System::parse(&Context::new(), &clean).unwrap_or_else(|error| panic!("{clean}: {error}"));
            let texts = |system: &System| system.polynomials().iter().map(ToString::to_string).collect::<Vec<_>>();
            assert_eq!(
                (again.ring().variables(), texts(&again)),
                (system.ring().variables(), texts(&system)),
                "{clean}"
            );
        }
        Err(Error::Syntax { line, column, .. }) => {
            assert!((1..=text.len() + 1).contains(&line) && (1..=text.len() + 1).contains(&column));
        }
        Ok(_) | Err(Error::Unsupported(_) | Error::MemoryLimit { .. } | Error::TimeLimit) => {}
        Err(other) => panic!("{other}"),
    }
});
