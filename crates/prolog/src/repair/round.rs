//! [`Round`]: the changes for the sites of one analysis. They are kept only if the new text reads as intended.

use std::collections::BTreeSet;
use std::ops::Range;

use occurscope_prolog_results::{Obstacle, Place};
use occurscope_terms::syntax::{SpotId, lines};

use super::copies::Copies;
use super::rules::{Mender, Refusal};
use super::sentence::{Sentence, Structure};
use super::texts::Texts;
use crate::sharing::Suspect;
use crate::{Program, SiteAnalysis};

const MISREAD: Refusal = "With the program's own operators, the change would not be read as it is meant.";

pub struct Round {
    pub texts: Texts,
    /// The sites that it leaves, in the texts that it has started from.
    pub refusals: Vec<Obstacle>,
    /// The query comes last.
    intended: Vec<Intended>,
}

struct Intended {
    structure: Structure,
    /// The sentence that it is a change of.
    changed: Option<SpotId>,
}

/// Those of the program, and then the query.
fn sentences<'a>(program: &'a Program, texts: &'a Texts) -> impl Iterator<Item = Sentence<'a>> {
    let query =
        program.query.and_then(|query| query.body).map(|root| Sentence::new(program, &texts.query, root));
    program.sentences.iter().map(|&root| Sentence::new(program, &texts.program, root)).chain(query)
}

/// A `part` of `text`, with the changed ones of `sentences` in it printed anew.
fn printed(text: &str, part: Range<usize>, sentences: &[Sentence]) -> String {
    let mut result = String::new();
    let mut done = part.start;
    for sentence in sentences.iter().filter(|it| it.is_changed() && part.contains(&it.range().start)) {
        result += &text[done..sentence.range().start];
        // A directive's `:-` may stand right before.
        result += if result.ends_with('-') { " " } else { "" };
        result += &sentence.printed();
        done = sentence.range().end;
    }
    result + &text[done..part.end]
}

/// The program's text with its changes, and with `copies` at the byte `at`, set off by empty lines.
fn with_copies(text: &str, sentences: &[Sentence], copies: &str, at: usize) -> String {
    if copies.is_empty() {
        return printed(text, 0..text.len(), sentences);
    }
    let before = printed(text, 0..at, sentences);
    let after = printed(text, at..text.len(), sentences);
    let empty_lines = lines(&before).fold(0, |run, line| if line.is_empty() { run + 1 } else { 0 });
    let lead = if before.is_empty() { 0 } else { 2usize.saturating_sub(empty_lines) };
    let block =
        format!("{}{}{}", "\n".repeat(lead), copies.trim_start(), if after.is_empty() { "" } else { "\n" });
    before + &block.replace('\n', if text.contains("\r\n") { "\r\n" } else { "\n" }) + &after
}

impl Round {
    /// With the program that its texts are. A change that would be misread is left out.
    pub fn checked(analysis: &SiteAnalysis, texts: &Texts, original: &Texts) -> (Round, Program) {
        let mut misread = BTreeSet::new();
        loop {
            let round = Round::new(analysis, texts, original, &misread);
            let program = round.texts.read();
            let known = misread.len();
            match round.first_misread(&program) {
                None => {}
                Some(Intended { changed: Some(root), .. }) => misread.extend([*root]),
                // It is a copy, and any change may need that.
                Some(_) => misread.extend(round.intended.iter().filter_map(|it| it.changed)),
            }
            if misread.len() == known {
                return (round, program);
            }
        }
    }

    fn first_misread(&self, read: &Program) -> Option<&Intended> {
        let mut found = sentences(read, &self.texts).map(|sentence| sentence.structure());
        self.intended.iter().find(|it| found.next().as_ref() != Some(&it.structure))
    }

    fn new(analysis: &SiteAnalysis, texts: &Texts, original: &Texts, misread: &BTreeSet<SpotId>) -> Round {
        let program = &analysis.program;
        let suspects = analysis.suspects();
        let mut copies = Copies::new(program, original);
        let mut sentences: Vec<Sentence> = sentences(program, texts).collect();
        let mut refusals = Vec::new();
        for (at, sentence) in sentences.iter_mut().enumerate() {
            let place = Place::new(program.spots[sentence.root].span, at == program.sentences.len());
            let is_here = |suspect: &&Suspect| !suspect.site.is_unknown && place.holds(suspect.site.place);
            let here = suspects.iter().filter(is_here);
            let refused = if misread.contains(&sentence.root) {
                here.map(|suspect| (suspect, MISREAD)).collect()
            } else {
                Mender::new(analysis, sentence, &mut copies).mend(here.collect())
            };
            refusals.extend(
                refused
                    .into_iter()
                    .map(|(it, why)| Obstacle { place: it.site.place, reason: why.to_owned() }),
            );
        }

        let (clauses, query) = sentences.split_at(program.sentences.len());
        let end = program.end_of_clauses.unwrap_or(texts.program.len());
        let (early, late) = sentences.split_at(clauses.partition_point(|it| it.range().start < end));
        let added = Program::load(&copies.text);
        let added: Vec<Sentence> =
            added.sentences.iter().map(|&root| Sentence::new(&added, &copies.text, root)).collect();
        let intended = early.iter().chain(&added).chain(late).map(|sentence| Intended {
            structure: sentence.structure(),
            changed: sentence.is_changed().then_some(sentence.root),
        });
        Round {
            intended: intended.collect(),
            refusals,
            texts: Texts {
                program: with_copies(&texts.program, clauses, &copies.text, end),
                query: printed(&texts.query, 0..texts.query.len(), query),
            },
        }
    }
}
