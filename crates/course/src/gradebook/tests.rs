use std::cell::{Cell, RefCell};
use std::rc::Rc;

use occurscope_testing::{Random, fuzz};

use super::*;
use crate::practice::Progress;
use crate::work::Attempt;
use crate::work::tests::{assignment, random_move};

const SHEET: &str = "1. X = a\n2. [class] random\n3. X = b";

type Values = BTreeMap<String, String>;

#[derive(Clone, Copy, Default, PartialEq)]
enum Network {
    #[default]
    Up,
    Failing,
    /// Nothing arrives, yet the run-time reports success.
    Silent,
}

/// A student's record on the server, and their browser.
#[derive(Default)]
struct World {
    record: RefCell<Values>,
    storage: RefCell<Values>,
    network: Cell<Network>,
    commits: Cell<usize>,
}

/// The player's page in one tab, with Moodle's habits.
#[derive(Clone)]
struct Player {
    world: Rc<World>,
    values: Rc<RefCell<Values>>,
    believed_sent: Rc<RefCell<Values>>,
    has_objectives: bool,
}

impl Player {
    fn load(world: &Rc<World>, settings: &[(&str, &str)]) -> Player {
        let mut values = world.record.borrow().clone();
        let entry = if values.is_empty() { "ab-initio" } else { "resume" };
        let settings = [("cmi.core.entry", entry), ("cmi.core.student_id", "s1")]
            .into_iter()
            .chain(settings.iter().copied());
        values.extend(settings.map(|(name, value)| (name.to_owned(), value.to_owned())));
        let believed_sent = Rc::new(values.clone().into());
        Player { world: world.clone(), values: Rc::new(values.into()), believed_sent, has_objectives: true }
    }

    /// Also after a reload of the frame alone, which takes the player back to what it believes it has sent.
    fn open(&self, sheet: &str) -> Tab {
        self.values.replace(self.believed_sent.borrow().clone());
        let mut visit = Visit::open(self.clone(), self.world.clone(), sheet, "/activity", assignment(sheet));
        visit.send();
        visit
    }
}

impl RunTime for Player {
    fn get(&self, name: &str) -> String {
        self.values.borrow().get(name).cloned().unwrap_or_default()
    }

    fn set(&self, name: &str, value: &str) -> bool {
        let is_taken = value.len() <= 4096 && (self.has_objectives || !name.starts_with("cmi.objectives"));
        if is_taken {
            self.values.borrow_mut().insert(name.to_owned(), value.to_owned());
        }
        is_taken
    }

    fn commit(&self) -> bool {
        let mut changed = self.values.borrow().clone();
        let sent = self.believed_sent.replace(changed.clone());
        changed.retain(|name, value| sent.get(name) != Some(value));
        self.world.commits.update(|commits| commits + 1);
        if self.world.network.get() == Network::Up {
            self.world.record.borrow_mut().extend(changed);
        }
        self.world.network.get() != Network::Failing
    }

    fn finish(&self) {
        if self.get(STATUS).is_empty() {
            self.set(STATUS, "completed");
        }
        self.commit();
    }
}

impl Storage for Rc<World> {
    fn read(&self, key: &str) -> Option<String> {
        self.storage.borrow().get(key).cloned()
    }

    fn write(&self, key: &str, text: &str) -> bool {
        self.storage.borrow_mut().insert(key.to_owned(), text.to_owned());
        true
    }
}

type Tab = Visit<Player, Rc<World>>;

impl World {
    fn value(&self, name: &str) -> String {
        self.record.borrow().get(name).cloned().unwrap_or_default()
    }

    fn mark(&self) -> f64 {
        self.value(SCORE).parse().map_or(0.0, report::rounded)
    }

    fn scores(&self, sheet: &Assignment) -> Vec<u32> {
        scores(&Work::read(&self.value(WORK), sheet).unwrap_or_default(), sheet)
    }
}

fn scores(work: &Work, sheet: &Assignment) -> Vec<u32> {
    sheet.items.iter().map(|item| work.progress(item).score()).collect()
}

fn open(world: &Rc<World>, sheet: &str) -> Tab {
    Player::load(world, &[]).open(sheet)
}

fn solve(tab: &mut Tab, at: usize) {
    let mut work = tab.work().clone();
    let mut attempt = Attempt::default();
    attempt.progress = Progress { done: true, ..Progress::default() };
    work.record(&tab.assignment.items[at], attempt);
    tab.record(&work);
    tab.send();
}

/// Something that may happen in one of the tabs. Returns the work that the tab then shows.
fn random_event(random: &mut Random, world: &Rc<World>, tab: &mut Tab) -> Work {
    let mut shown = tab.work().clone();
    match random.below(12) {
        0..5 => {
            random_move(random, &tab.assignment, &mut shown);
            tab.record(&shown);
        }
        5..8 => tab.send(),
        8 => world.network.set(random.pick(&[Network::Up, Network::Up, Network::Failing, Network::Silent])),
        9 => tab.doubt(),
        _ => {
            // A tab that crashes does not leave.
            if random.below(3) > 0 {
                tab.leave();
            }
            let player = if random.below(2) == 0 { tab.run_time.clone() } else { Player::load(world, &[]) };
            *tab = player.open(SHEET);
        }
    }
    shown
}

#[test]
fn fuzz_no_order_of_moves_tabs_reloads_and_failures_lowers_a_mark() {
    let sheet = assignment(SHEET);
    let never_less = |now: &[u32], before: &[u32]| now.iter().zip(before).all(|(now, before)| now >= before);
    fuzz(600, |random| {
        let world = Rc::new(World::default());
        let players = [(); 3].map(|()| Player::load(&world, &[]));
        let mut tabs = players.each_ref().map(|player| player.open(SHEET));
        let mut earned = vec![0; sheet.items.len()];
        for _ in 0..60 {
            let (mark, kept) = (world.mark(), world.scores(&sheet));
            let tab = &mut tabs[random.below(3)];
            let shown = scores(&random_event(random, &world, tab), &sheet);
            assert!(never_less(&scores(tab.work(), &sheet), &shown));
            assert!(world.mark() >= mark && never_less(&world.scores(&sheet), &kept));
            earned = earned.into_iter().zip(shown).map(|(before, now)| now.max(before)).collect();
        }
        world.network.set(Network::Up);
        let mut last = open(&world, SHEET);
        last.send();
        assert_eq!(world.scores(&sheet), earned);
        assert_eq!(world.mark(), report::rounded(f64::from(earned.iter().sum::<u32>()) / 3.0));
        assert_eq!(world.value(STATUS) == "completed", sheet.open(last.work()).next().is_none());
    });
}

#[test]
fn a_failed_last_commit_is_sent_again() {
    for failure in [Network::Failing, Network::Silent] {
        let world = Rc::new(World::default());
        let mut tab = open(&world, SHEET);
        solve(&mut tab, 0);
        solve(&mut tab, 1);
        world.network.set(failure);
        solve(&mut tab, 2);
        assert_eq!(world.value(SCORE), "66.67");
        if failure == Network::Silent {
            tab.doubt();
        }
        world.network.set(Network::Up);
        tab.send();
        tab.send();
        assert_eq!(
            [SCORE, STATUS, "cmi.objectives.2.status"].map(|name| world.value(name)),
            ["100", "completed", "passed"]
        );
        assert_eq!((world.scores(&tab.assignment), tab.delivery()), (vec![100; 3], Delivery::Delivered));
    }
}

#[test]
fn a_preview_leaves_no_mark_then_or_later() {
    for setting in [("cmi.core.credit", "no-credit"), ("cmi.core.lesson_mode", "browse")] {
        let world = Rc::new(World::default());
        let mut preview = Player::load(&world, &[setting]).open(SHEET);
        solve(&mut preview, 0);
        preview.leave();
        assert_eq!(*world.record.borrow(), Values::from([(STATUS.to_owned(), "browsed".to_owned())]));
        assert!(open(&world, SHEET).work().is_blank());
        assert_eq!([SCORE, STATUS].map(|name| world.value(name)), ["", "incomplete"]);
    }
}

#[test]
fn a_replaced_package_keeps_the_mark_and_the_problems_that_stay() {
    let world = Rc::new(World::default());
    let mut tab = open(&world, SHEET);
    solve(&mut tab, 0);
    solve(&mut tab, 2);
    let replaced = open(&world, "1. X = c\n2. X = b\n3. X = d");
    assert_eq!(scores(replaced.work(), &replaced.assignment), [0, 100, 0]);
    assert_eq!((world.mark(), replaced.higher_mark()), (66.67, Some(66.67)));
}

#[test]
fn the_local_copy_is_for_one_student() {
    let world = Rc::new(World::default());
    let other = Player::load(&world, &[("cmi.core.student_id", "s2")]);
    solve(&mut open(&world, SHEET), 0);
    assert!(other.open(SHEET).work().is_blank());
}

#[test]
fn a_new_attempt_goes_on_with_the_work_until_the_student_forgets_it() {
    let world = Rc::new(World::default());
    solve(&mut open(&world, SHEET), 0);
    assert!(!open(&world, SHEET).is_carried_over());
    world.record.take();
    let mut tab = open(&world, SHEET);
    assert_eq!((tab.is_carried_over(), world.mark()), (true, 33.33));
    let mut work = tab.work().clone();
    work.forget();
    tab.record(&work);
    tab.send();
    assert_eq!(world.mark(), 0.0);
}

#[test]
fn random_problems_differ_by_sheet_unless_work_is_saved() {
    let seed = |sheet, saved: &str| Player::load(&Rc::default(), &[(WORK, saved)]).open(sheet).work().seed;
    assert_ne!(seed("# Week 1\n1. random", ""), seed("# Week 2\n1. random", ""));
    assert_eq!(seed("# Week 2\n1. random", "77,0,0"), 77);
}

#[test]
fn refused_objectives_cost_nothing() {
    let world = Rc::new(World::default());
    let mut tab = Player { has_objectives: false, ..Player::load(&world, &[]) }.open(SHEET);
    solve(&mut tab, 0);
    assert_eq!((world.mark(), tab.delivery(), world.commits.get()), (33.33, Delivery::Delivered, 2));
}

#[test]
fn a_duration_has_hours_minutes_and_seconds() {
    assert_eq!([5, 3725, 360_000].map(timespan), ["00:00:05", "01:02:05", "100:00:00"]);
}
