//! Counts the operations of each strategy.

use super::{ReorderOptions, reorder};
use crate::{Context, Strategy, System};

/// The numbers of exchanges, Newton steps and replays of a Gröbner trace.
fn counts(text: &str, order: &str, options: ReorderOptions) -> [usize; 3] {
    let context = Context::new();
    let chain = System::parse(&context, text).unwrap();
    reorder(&context, chain.polynomials(), &order.split(',').collect::<Vec<_>>(), &options).unwrap();
    ["exchange", "Newton step", "replay"].map(|operation| context.counts.of(operation))
}

#[test]
fn each_strategy_does_its_own_work() {
    let all = ReorderOptions::new();
    for p in ["0", "1073741827"] {
        let text = format!("s,t,x,y,z\n{p}\nx - s^2 - t, s y + y - t^2, z - 12345678901234567 s t");
        for options in [all.clone(), all.clone().first(1), all.clone().fibre(true)] {
            let [exchanges, steps, replays] = counts(&text, "x,y,z,s,t", options.clone().strategy(Strategy::Lifting));
            assert!(exchanges >= 2 && steps > exchanges && replays == 0, "{exchanges} {steps} {replays}");
            assert_eq!(counts(&text, "x,y,z,s,t", options.clone().strategy(Strategy::Multimodular))[..2], [0, 0]);
            assert_eq!(counts(&text, "x,y,z,s,t", options)[0], 0);
        }
        assert!(counts(&text, "x,y,z,s,t", all.clone().strategy(Strategy::Multimodular))[2] > 0);
    }
}

#[test]
fn a_fibre_takes_one_exchange_for_each_new_free_variable() {
    let text = "s,t,x,y,z\n1073741827\nx - s^2 - 11 t, y - t^2 - 13 s, z - s t";
    let options = ReorderOptions::new().fibre(true).strategy(Strategy::Lifting);
    for (order, exchanges) in [("t,s,z,y,x", 0), ("s,y,x,z,t", 1), ("x,y,z,s,t", 2)] {
        assert_eq!(counts(text, order, options.clone())[0], exchanges, "{order}");
    }
}

#[test]
fn newton_steps_grow_with_the_logarithm_of_the_degree() {
    let options = ReorderOptions::new().fibre(true).strategy(Strategy::Lifting);
    let [low, high] = [4, 32].map(|d| counts(&format!("t,x\n1073741827\nx - t^{d} - 11 t"), "x,t", options.clone())[1]);
    assert_eq!(high, low + 3);
}
