//! One rule against its peers on one text, and the table of ratios.

use fst_replace::Transducer;

use super::options::chosen;
use super::peers::{Peers, into_new};
use super::race::{Runner, Table, megabytes_per_second, race, runner};

pub struct Contest<'a> {
    pub rule: Transducer,
    pub input: &'a str,
    pub peers: Peers,
    /// Each line is a call of its own, into one reused buffer. Otherwise the text becomes one new `String`.
    pub by_line: bool,
    /// The right output, where the peers follow a slightly different definition. Otherwise it is theirs.
    pub expected: Option<String>,
}

/// In MB/s.
#[derive(Clone, Copy)]
pub struct Speeds {
    pub ours: f64,
    pub fastest_peer: &'static str,
    pub theirs: f64,
}

/// Panics with the place of the first difference.
pub fn assert_same(who: &str, output: &str, expected: &str) {
    if output != expected {
        let at = output.bytes().zip(expected.bytes()).take_while(|(a, b)| a == b).count();
        let near = |text: &str| {
            String::from_utf8_lossy(&text.as_bytes()[at.saturating_sub(40)..text.len().min(at + 40)]).into_owned()
        };
        panic!("{who} differs at byte {at}:\n  got      {:?}\n  expected {:?}", near(output), near(expected));
    }
}

impl<'a> Contest<'a> {
    pub fn new(rule: Transducer, input: &'a str, peers: Peers) -> Self {
        Self { rule, input, peers, by_line: false, expected: None }
    }

    pub fn by_line(self) -> Self {
        Self { by_line: true, ..self }
    }

    fn check(&self, name: &str, inputs: &[&str]) {
        for input in inputs {
            let ours = self.rule.apply(input);
            for (peer_name, peer) in &self.peers {
                let theirs = into_new(peer, input);
                assert_same(&format!("{name}, beside {peer_name},"), &ours, self.expected.as_ref().unwrap_or(&theirs));
                // Another definition must still be about as much work.
                assert!(theirs.len().abs_diff(ours.len()) <= ours.len() / 4, "{peer_name} does another job on {name}");
            }
        }
    }

    /// Checks the outputs, and then runs the race.
    pub fn measure(&self, name: &str) -> Speeds {
        let (rule, input) = (self.rule, self.input);
        let inputs: Vec<&str> = if self.by_line { input.lines().collect() } else { vec![input] };
        self.check(name, &inputs);
        let mut runners = vec![match self.by_line {
            true => by_line(&inputs, move |line, output| rule.apply_into(line, output)),
            false => runner(move || rule.apply(input).into_owned()),
        }];
        runners.extend(self.peers.iter().map(|(_, peer)| match self.by_line {
            true => by_line(&inputs, &**peer),
            false => runner(move || into_new(peer, input)),
        }));
        let bytes = inputs.iter().map(|input| input.len()).sum();
        let speeds: Vec<f64> = race(&mut runners).iter().map(|&seconds| megabytes_per_second(bytes, seconds)).collect();
        let (peer, &theirs) = self.peers.iter().zip(&speeds[1..]).max_by(|a, b| a.1.total_cmp(b.1)).unwrap();
        Speeds { ours: speeds[0], fastest_peer: peer.0, theirs }
    }
}

fn by_line<'a>(lines: &'a [&str], append: impl Fn(&str, &mut String) + 'a) -> Runner<'a> {
    let mut buffer = String::new();
    runner(move || {
        for line in lines {
            buffer.clear();
            append(line, std::hint::black_box(&mut buffer));
        }
    })
}

pub struct Ratios {
    pub table: Table,
    /// Those of the rows that count for the mean.
    counted: Vec<f64>,
    unbuilt: usize,
}

/// The least ratio that a row should have, and whether the row counts for the mean.
#[derive(Clone, Copy)]
pub enum Target {
    Counted(f64),
    Extra(f64),
}

impl Ratios {
    pub fn new(title: &str) -> Self {
        let heading = format!("| {title} | fst-replace, MB/s | Fastest peer, MB/s | Ratio | Target |");
        Self { table: Table::new(heading + "\n|---|--:|---|--:|--:|"), counted: Vec::new(), unbuilt: 0 }
    }

    /// Only a row that is chosen is prepared.
    pub fn row<'a>(
        &mut self,
        name: &str,
        target: Target,
        prepare: impl FnOnce() -> Result<Contest<'a>, String>,
    ) -> Option<Speeds> {
        match chosen(name).then(prepare)? {
            Ok(contest) => {
                let speeds = contest.measure(name);
                self.record(name, target, speeds);
                Some(speeds)
            }
            Err(refusal) => {
                self.table.row(format_args!("{name} | does not build | {refusal} | |"));
                self.unbuilt += 1;
                None
            }
        }
    }

    pub fn record(&mut self, name: &str, target: Target, Speeds { ours, fastest_peer, theirs }: Speeds) {
        let (ratio, Target::Counted(least) | Target::Extra(least)) = (ours / theirs, target);
        let missed = if ratio < least { ", missed" } else { "" };
        self.table
            .row(format_args!("{name} | {ours:.0} | {fastest_peer}, {theirs:.0} | {ratio:.2}× | {least}×{missed}"));
        if let Target::Counted(_) = target {
            self.counted.push(ratio);
        }
    }

    /// Prints the geometric mean of the rows that count, which `rows` describes.
    pub fn finish(self, rows: &str, target: f64) {
        let count = self.counted.len();
        if count > 0 {
            let mean = (self.counted.iter().map(|ratio| ratio.ln()).sum::<f64>() / count as f64).exp();
            println!("\nGeometric mean of {count} {rows}: {mean:.2}× (target {target}×)");
        }
        if self.unbuilt > 0 {
            println!("\nRows that do not build: {}", self.unbuilt);
        }
    }
}
