//! Random actions of every role, legal and illegal, against a model of what may be public.
//!
//! `EXTREMA_MODEL_SEEDS=1..200` runs more than the usual seeds. A failure prints its seed and the steps that led to it.
//! Results arrive when the services get to them, so a seed need not take the same path twice.

mod actions;
mod publishing;
mod rules;
mod state;

use crate::harness::{Actor, Cast, System};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use state::{Case, Certificate};
use std::collections::{BTreeMap, BTreeSet};

const STEPS: usize = 200;
const USUAL_SEEDS: &str = "1..2";

struct World {
    system: System,
    cast: Cast,
    /// They have no part in any case.
    strangers: [Actor; 4],
    random: Xoshiro256PlusPlus,
    cases: Vec<Case>,
    certificates: Vec<Certificate>,
    /// The services whose results are held back.
    held: BTreeSet<&'static str>,
    /// Words that were typed somewhere, and that no published verdict has disclosed.
    private: BTreeSet<String>,
    words: usize,
    /// How often each way of publishing was taken.
    publications: BTreeMap<&'static str, usize>,
    steps: Vec<String>,
}

impl World {
    fn new(seed: u64) -> Self {
        let system = System::embedded(&["--ballot-wait=0"]);
        let cast = Cast::of(&system);
        cast.laboratory.get("me").ok();
        let stranger = |role| system.person(role, "Elsewhere", "Stranger");
        Self {
            strangers: [stranger("submitter"), stranger("laboratory"), stranger("member"), system.public()],
            system,
            cast,
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
            cases: Vec::new(),
            certificates: Vec::new(),
            held: BTreeSet::new(),
            private: BTreeSet::new(),
            words: 0,
            publications: BTreeMap::new(),
            steps: vec![format!("seed {seed}")],
        }
    }

    fn chance(&mut self, probability: f64) -> bool {
        self.random.random_bool(probability)
    }

    /// An index into a list of this length.
    fn among(&mut self, length: usize) -> Option<usize> {
        (length > 0).then(|| self.random.random_range(0..length))
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.random.random_range(0..items.len())].clone()
    }

    /// One that stands nowhere else.
    fn private_word(&mut self) -> String {
        self.words += 1;
        let word = format!("word{}end", self.words);
        self.private.insert(word.clone());
        word
    }
}

impl Drop for World {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.steps.join("\n"));
        }
    }
}

#[test]
fn whatever_people_do_only_what_was_judged_is_published_and_it_is_flagged_by_its_grounds() {
    let seeds = std::env::var("EXTREMA_MODEL_SEEDS").unwrap_or_else(|_| USUAL_SEEDS.into());
    let (first, end) = seeds.split_once("..").expect("seeds such as 1..200");
    let mut ways = BTreeSet::new();
    for seed in first.parse::<u64>().unwrap()..end.parse().unwrap() {
        let mut world = World::new(seed);
        let mut flagged = BTreeSet::new();
        for _ in 0..STEPS {
            world.step();
            world.assert_the_rules();
            let in_doubt = world.cases.iter().filter(|case| world.is_in_doubt(case));
            flagged.extend(in_doubt.filter_map(|case| Some(case.published.as_ref()?.reasons.clone())));
        }
        world.assert_that_every_dossier_verifies();
        let flagged = flagged.len();
        println!("seed {seed}: {} cases, published {:?}, {flagged} flagged", world.cases.len(), world.publications);
        ways.extend(world.publications.keys().copied());
    }
    assert!(ways.contains("record") || ways.contains("rejection"), "no run came as far as a verdict that is published");
}
