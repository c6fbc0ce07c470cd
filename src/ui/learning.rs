//! The guided tour and the glossary.

pub struct Stop {
    pub title: &'static str,
    pub text: &'static str,
    /// What to do with the live example.
    pub task: &'static str,
    pub target: Target,
    pub link: &'static str,
}

/// What a stop tells the user to press. The style sheet draws a ring around it.
#[derive(Clone, Copy)]
pub enum Target {
    Action,
    Drawing,
    Play,
    Pick,
}

impl Target {
    pub fn key(self) -> &'static str {
        match self {
            Target::Action => "action",
            Target::Drawing => "drawing",
            Target::Play => "play",
            Target::Pick => "pick",
        }
    }
}

pub const TOUR: [Stop; 8] = [
    Stop {
        title: "What is a unifier?",
        text: "A unifier gives values to the variables, here X and Y, so that the two sides become the \
            same term. The algorithm MMA finds one by simplifying the equations.",
        task: "Press “decompose”, and see which values come out.",
        target: Target::Action,
        link: "e=f(X, b) = f(a, Y)",
    },
    Stop {
        title: "When there is none",
        text: "X cannot be both a and b. Once one value has been put in for X, two different symbols \
            face each other. That is a clash.",
        task: "Press the actions, in any order, until the run fails.",
        target: Target::Action,
        link: "e=f(X, X) = f(a, b)",
    },
    Stop {
        title: "The occur-check",
        text: "Can X equal f(X)? Whatever X is, f(X) is larger. So before it puts in a value, MMA \
            checks that the variable does not occur in it. That takes time, and most Prolog systems \
            skip it.",
        task: "Press the actions until the check is hit.",
        target: Target::Action,
        link: "e=g(X, X) = g(Y, f(Y))",
    },
    Stop {
        title: "NSTO: the check is never hit",
        text: "Each order of actions is a run, and this map shows them all. If none ends in the \
            occur-check, the equations are “not subject to occur-check”, NSTO, and skipping it \
            changes nothing.",
        task: "Read it from left to right: each run ends in a clash.",
        target: Target::Drawing,
        link: "e=f(X, X) = f(a, b)&view=runs&drawing=map",
    },
    Stop {
        title: "WNSTO: the check can be avoided",
        text: "Here some runs hit the occur-check and others clash first. One run that avoids the check \
            is enough to make skipping it safe. Such equations are weakly NSTO, WNSTO.",
        task: "Press an ending to play a run to it.",
        target: Target::Drawing,
        link: "e=p(a, f(X), X) = p(b, Y, Y)&view=runs&drawing=map",
    },
    Stop {
        title: "MMA⁻: without the check",
        text: "MMA⁻ never looks inside a term for its variable. When a variable has two values, it \
            compares them instead. On these equations, which are not WNSTO, it succeeds although \
            there is no unifier.",
        task: "Press play, then unfold the infinite term that it has made.",
        target: Target::Play,
        link: "e=g(X, X) = g(Y, f(Y))&view=minus",
    },
    Stop {
        title: "Count lists: one check at the end",
        text: "Hopkins's algorithm counts how often each variable is referred to. At the end it peels \
            away the records that nothing refers to. If any are left, there is a cycle.",
        task: "Press play, and watch the cards move between E0 and E1.",
        target: Target::Play,
        link: "e=f(X, Y) = f(g(Y), Z)&view=counts",
    },
    Stop {
        title: "Your turn",
        text: "Now the actions are hidden. Afterwards, type equations of your own, or open Program to \
            see whether a whole Prolog program can do without the check.",
        task: "Pick the equation, and name the action that fits it.",
        target: Target::Pick,
        link: "e=p(X, f(Y)) = p(g(Y), f(a))&task=steps",
    },
];

pub const GLOSSARY: &[(&str, &str)] = &[
    (
        "unifier",
        "A substitution of terms for variables that makes the two sides of every equation the \
            same. Equations that have one are unifiable.",
    ),
    (
        "mgu",
        "A most general unifier: every other unifier comes from it by substituting further. It is \
            unique up to renaming variables.",
    ),
    (
        "substitution",
        "A set of bindings, each of a variable to a term. Applying it replaces all those variables at once. \
            Courses write a binding as X ↦ t, X/t, t/X, X := t or X = t; choose yours under Options.",
    ),
    (
        "composition",
        "One substitution after another, as one. To compose σ with a binding of X to t, put t for X in the \
            values of σ, and then add the binding.",
    ),
    (
        "instance",
        "What a substitution makes of a term. f(a, Y) is an instance of f(X, Y), which is more general.",
    ),
    (
        "disagreement set",
        "The subterms at the leftmost place where some expressions differ. For p(X, a) and p(f(Y), b) \
            it is {X, f(Y)}.",
    ),
    (
        "names of the actions",
        "Courses differ. Decompose is also term reduction; clash is conflict or symbol clash; delete is \
            trivial, drop or erase; swap is orient or switch; eliminate is variable elimination, substitute or \
            bind; and the occur-check is the occurs check or cycle.",
    ),
    (
        "MMA",
        "The Martelli-Montanari algorithm. It applies one of six actions to any equation that it \
            fits, until the set is solved or an action fails.",
    ),
    (
        "run",
        "One sequence of choices of equation, carried to its end. It ends solved, in a clash, or \
            in the occur-check.",
    ),
    (
        "clash",
        "An equation whose sides start with different symbols, such as a ≐ b or f(X) ≐ g(X). No \
            substitution solves it.",
    ),
    (
        "occur-check",
        "The test whether X occurs in t before X is bound to t. If it does, no finite term solves X ≐ t.",
    ),
    ("solved form", "Equations X ≐ t in which each X occurs nowhere else. They are an mgu."),
    ("NSTO", "Not subject to occur-check: no run of MMA ends in the occur-check."),
    (
        "WNSTO",
        "Weakly NSTO: at least one run of MMA does not end in the occur-check. By Drabent's \
            Theorem 14, that makes it safe to leave the check out.",
    ),
    (
        "safe without the check",
        "MMA⁻ gives the right answer. It is wrong only for equations that have infinite solutions \
            and no finite one.",
    ),
    ("linear", "Having no variable twice. f(X, Y) is linear; f(X, X) is not."),
    (
        "MMA⁻",
        "MMA without the occur-check. It substitutes only variables for variables (5a), and \
            compares two terms for one variable (5b).",
    ),
    (
        "semi-solved form",
        "Where MMA⁻ ends if there is no clash: one equation X ≐ t for each bound variable. X may \
            occur in t, and then it stands for an infinite term.",
    ),
    (
        "termination measure",
        "Three numbers, compared in order, of which the first that changes falls at every step. \
            So MMA⁻ always ends. ‖E‖ weighs the sizes of the terms, f45a counts the equations that \
            fit 4 or 5a, and f5b those of the form X ≐ t with t no variable.",
    ),
    (
        "count lists",
        "Hopkins's algorithm. A record holds variables that are equal, their expression, and how \
            often they occur in all expressions. E0 lists the records with count 0, E1 the rest, and \
            L the equations still to do.",
    ),
    (
        "moding",
        "A mark for each argument position of each predicate: + for input or - for output. A \
            3-moding may also say ? for neutral. It need not match how the program is used.",
    ),
    (
        "tidy",
        "A condition on a moded program: no variable is twice among a head's inputs or a body's \
            outputs, or in both, and no body passes data in a cycle. It makes the program \
            occur-check free.",
    ),
    (
        "selection rule",
        "Which goal of a query is resolved next. Prolog takes the leftmost. A rule compatible \
            with a moding takes only goals whose inputs are ground.",
    ),
    (
        "site",
        "A head or a goal whose unification may need the occur-check, for all that the analysis can tell.",
    ),
    ("floundering", "A query has goals left, but the selection rule may take none of them."),
    (
        "SLD-tree",
        "All the ways to resolve a query. Each node is a query; each branch unifies its selected \
            goal with the head of a clause.",
    ),
    ("occur-check free", "Every unification in the SLD-tree, the failed ones too, is NSTO."),
    (
        "weakly occur-check free",
        "Every unification in the SLD-tree is WNSTO. That is enough to run the program without the check.",
    ),
    (
        "sto/1",
        "The goal sto(T) demands that T stay finite from then on. It marks T's variables, and \
            only bindings of marked variables are checked.",
    ),
];
