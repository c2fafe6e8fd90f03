//! The table of jobs: claiming them, keeping the claim, and storing how each has ended.

use crate::store::entities::job::{Column, Entity, Model};
use crate::telemetry::METRICS;
use crate::{Db, Error, Job, Node, Result, batches};
use sea_orm::sea_query::{Expr, ExprTrait, LockBehavior, LockType};
use sea_orm::{ColumnTrait, EntityTrait, FromQueryResult, QueryFilter, QueryOrder, QuerySelect};

/// How long a claim lasts unless it is renewed, in milliseconds: the time that a crash costs.
pub(super) const LEASE: i64 = 6000;
const IN_A_ROUND: u64 = 64;
/// After this many failures the job is given up visibly, and tried again only every hour.
const TRIES: i64 = 3;
/// After this many passing failures in a row, which take an hour, the job counts as failing in the metrics.
const SETBACKS: i64 = 40;

fn now() -> i64 {
    jiff::Timestamp::now().as_millisecond()
}

pub(super) async fn claim(node: &Node) -> Result<Vec<Model>> {
    // Looking first keeps an idle service from writing.
    if node.db().first(Entity::find().filter(Column::Due.lte(now())).limit(1)).await?.is_none() {
        return Ok(Vec::new());
    }
    node.admit_writes().await?;
    let db = node.database.writing(node.name());
    let mut due = Entity::find()
        .select_only()
        .columns([Column::Kind, Column::Subject])
        .filter(Column::Due.lte(now()))
        .order_by_asc(Column::Due)
        .limit(IN_A_ROUND);
    if db.is_postgres() {
        due = due.lock_with_behavior(LockType::Update, LockBehavior::SkipLocked);
    }
    let key = Expr::tuple([Column::Kind.into_expr(), Column::Subject.into_expr()]);
    let lease =
        Entity::update_many().col_expr(Column::Due, Expr::value(now() + LEASE)).filter(key.in_subquery(db.aimed(due)));
    db.update_returning(lease).await
}

/// A job that was asked for again meanwhile has a new ticket, and is no longer this claim's.
fn still_claimed(jobs: &[&Model]) -> Expr {
    let key = Expr::tuple([Column::Kind, Column::Subject, Column::Ticket].map(Column::into_expr));
    key.in_tuples(jobs.iter().map(|job| (job.kind.clone(), job.subject.clone(), job.ticket.clone())))
}

/// Moves the end of claims to so many milliseconds from now.
pub(super) async fn keep_for(db: Db<'_>, jobs: &[Model], milliseconds: i64) -> Result<()> {
    for batch in batches(jobs) {
        let renewal = Entity::update_many().col_expr(Column::Due, Expr::value(now() + milliseconds));
        db.update(renewal.filter(still_claimed(&batch))).await?;
    }
    Ok(())
}

pub(super) async fn remove(db: Db<'_>, done: Vec<&Model>) -> Result<()> {
    for batch in batches(done) {
        db.delete(Entity::delete_many().filter(still_claimed(&batch))).await?;
    }
    Ok(())
}

/// In milliseconds. For a passing cause it is about a quarter of the time that the job has been failing.
fn pause(failures: i64, setbacks: i64) -> i64 {
    if failures >= TRIES {
        return 3_600_000;
    }
    let growing = (300 << failures) as f64 * 1.25_f64.powf(setbacks as f64 - 1.0);
    growing.clamp(300.0, 300_000.0) as i64
}

pub(super) async fn postpone(node: &Node, claimed: &Model, job: &Job, error: &Error) -> Result<()> {
    // Waiting for another service is no fault of the job's. Neither is a token that is about to be replaced.
    let at_fault = !error.is_transient() && error.code != tonic::Code::Unauthenticated;
    let failures = claimed.failures + i64::from(at_fault);
    let setbacks = if at_fault { 0 } else { claimed.setbacks + 1 };
    if at_fault || setbacks % 10 == 0 {
        tracing::warn!(request_id = claimed.request_id, job.kind, job.subject, %error, "a job failed");
    }
    let later = Entity::update_many()
        .col_expr(Column::Due, Expr::value(now() + pause(failures, setbacks)))
        .col_expr(Column::Failures, Expr::value(failures))
        .col_expr(Column::Setbacks, Expr::value(setbacks))
        .filter(still_claimed(&[claimed]));
    let mut tx = node.begin_own().await?;
    let is_current = tx.db().update(later).await? > 0;
    if is_current && at_fault && failures == TRIES {
        node.service.give_up(&mut tx, job, &error.phrase).await?;
    }
    tx.commit().await
}

#[derive(FromQueryResult)]
struct Counts {
    pending: i64,
    failed: i64,
}

pub(crate) async fn measure(node: &Node) -> Result<()> {
    let count = |condition: Expr| Expr::Case(Box::new(Expr::case(condition, 1))).count();
    let keeps_failing = || Column::Failures.gte(TRIES).or(Column::Setbacks.gte(SETBACKS));
    let is_wanted = Column::Due.lte(now() + LEASE).or(Column::Setbacks.gt(0i64));
    let select = Entity::find()
        .select_only()
        .expr_as(count(keeps_failing().not().and(is_wanted)), "pending")
        .expr_as(count(keeps_failing()), "failed");
    for Counts { pending, failed } in node.db().rows(&node.db().aimed(select)).await? {
        let service = [("service", node.name().into())];
        METRICS.pending_jobs.get_or_create(&service).set(pending);
        METRICS.failed_jobs.get_or_create(&service).set(failed);
    }
    Ok(())
}
