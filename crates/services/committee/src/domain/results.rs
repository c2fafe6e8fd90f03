//! The checks, the correction and the budget, and whether each is of the claim as it now is.
//!
//! They come from three services, whose events arrive in any order. So each result names the events that it took in.

use contracts::ids::EventId;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Adjusted {
    pub(crate) value: f64,
    pub(crate) expanded_uncertainty: f64,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Screening {
    Completed {
        inputs: Vec<EventId>,
        /// Restricted evidence went into it.
        is_withheld: bool,
    },
    /// The committee sees the failure, and may judge without the checks.
    Failed,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Calibration {
    Derived {
        inputs: Vec<EventId>,
    },
    Questioned,
    Withdrawn,
    /// One of the first two, as a release up to 0.2.0 noted it.
    Changed,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Evaluation {
    pub(crate) adjusted: Adjusted,
    pub(crate) reading: f64,
    pub(crate) calibration: Option<EventId>,
    pub(crate) inputs: Vec<EventId>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Budget {
    Pending,
    Evaluated(Evaluation),
    /// It was withdrawn, or could not be evaluated.
    Void,
}

/// What a ballot has to wait for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Outstanding {
    Correction,

    Checks,

    Budget,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Results {
    /// The case's events that the checks have to take in.
    awaiting_checks: Vec<EventId>,
    /// The checks take in only the last event of the calibration.
    calibration_awaits_checks: bool,
    amendment: Option<EventId>,
    screening: Option<(EventId, Screening)>,
    last_calibration: Option<EventId>,
    /// The inputs of the correction, if there is one.
    correction: Option<Vec<EventId>>,
    /// The correction's event, and those of the doubts about it.
    calibration_events: Vec<EventId>,
    budget: Option<(EventId, Budget)>,
}

impl Results {
    pub(super) fn await_checks(&mut self, event: EventId) {
        self.awaiting_checks.push(event);
    }

    pub(super) fn amended(&mut self, event: EventId) {
        self.amendment = Some(event);
    }

    pub(super) fn screened(&mut self, event: EventId, screening: Screening) {
        if screening == Screening::Failed {
            self.awaiting_checks.clear();
            self.calibration_awaits_checks = false;
        }
        self.screening = Some((event, screening));
    }

    pub(super) fn calibrated(&mut self, event: EventId, calibration: Calibration) {
        self.last_calibration = Some(event.clone());
        self.calibration_awaits_checks = calibration != Calibration::Changed;
        match calibration {
            Calibration::Derived { inputs } => {
                self.calibration_events = vec![event];
                self.correction = Some(inputs);
            }
            Calibration::Questioned | Calibration::Changed => {
                self.calibration_events.push(event);
                self.correction.get_or_insert_default();
            }
            Calibration::Withdrawn => {
                self.calibration_events.clear();
                self.correction = None;
            }
        }
    }

    pub(super) fn budgeted(&mut self, event: EventId, budget: Budget) {
        self.budget = Some((event, budget));
    }

    pub(super) fn is_screened(&self) -> bool {
        self.screening.is_some()
    }

    fn took_in_the_amendment(&self, inputs: &[EventId]) -> bool {
        self.amendment.as_ref().is_none_or(|amendment| inputs.contains(amendment))
    }

    fn checks_are_current(&self) -> bool {
        let calibration = self.last_calibration.iter().filter(|_| self.calibration_awaits_checks);
        let mut awaited = self.awaiting_checks.iter().chain(calibration);
        match &self.screening {
            Some((_, Screening::Completed { inputs, .. })) => awaited.all(|event| inputs.contains(event)),
            Some((_, Screening::Failed)) => awaited.next().is_none(),
            None => false,
        }
    }

    /// The budget's result with its event, if it is about this reading and the present calibration.
    pub(super) fn evaluation(&self, reading: f64) -> Option<(&EventId, &Evaluation)> {
        let Some((event, Budget::Evaluated(evaluation))) = &self.budget else { return None };
        let is_current = evaluation.reading == reading
            && evaluation.calibration == self.last_calibration
            && self.took_in_the_amendment(&evaluation.inputs);
        is_current.then_some((event, evaluation))
    }

    pub(super) fn outstanding(&self, reading: f64) -> Option<Outstanding> {
        if self.correction.as_ref().is_some_and(|inputs| !self.took_in_the_amendment(inputs)) {
            return Some(Outstanding::Correction);
        }
        if !self.checks_are_current() {
            return Some(Outstanding::Checks);
        }
        let has_a_budget = self.budget.as_ref().is_some_and(|(_, budget)| *budget != Budget::Void);
        if has_a_budget && self.evaluation(reading).is_none() {
            return Some(Outstanding::Budget);
        }
        None
    }

    /// Those that a verdict rests on and discloses. Results that have been replaced stay sealed.
    pub(super) fn citations(&self, reading: f64) -> Vec<EventId> {
        let mut events = self.calibration_events.clone();
        events.extend(self.evaluation(reading).map(|(event, _)| event.clone()));
        if let Some((event, Screening::Completed { is_withheld: false, .. })) = &self.screening {
            events.push(event.clone());
        }
        events
    }
}
