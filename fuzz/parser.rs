//! Any text gives a system that reads back from its own text, or an error that is no fault of the library.
#![no_main]

use std::time::Duration;

use bivsolve::{Context, Error, System};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (text, mut context) = (String::from_utf8_lossy(bytes), Context::new());
    context.set_threads(1).set_memory_limit(Some(1 << 20)).set_time_limit(Some(Duration::from_millis(200)));
    match System::parse(&context, &text) {
        Ok(system) if !system.ring().variables().is_empty() => {
            let (ring, texts) = (system.ring(), system.polynomials().iter().map(ToString::to_string));
            let clean = format!(
                "{}\n{}\n{}",
                ring.variables().join(","),
                ring.characteristic(),
                texts.collect::<Vec<_>>().join(",\n")
            );
            assert_eq!(System::parse(&Context::new(), &clean).as_ref(), Ok(&system), "{clean}");
        }
        Err(Error::Syntax { line, column, .. }) => {
            assert!((1..=text.len() + 1).contains(&line) && (1..=text.len() + 1).contains(&column));
        }
        Ok(_) | Err(Error::MemoryLimit { .. } | Error::TimeLimit) => {}
        Err(other) => panic!("{other}"),
    }
});
