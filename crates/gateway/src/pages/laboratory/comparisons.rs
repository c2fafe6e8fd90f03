//! Interlaboratory comparisons, and whose their results are.

use crate::pages::parts::next_page;
use crate::pages::prelude::*;
use contracts::{
    Attribution, Comparison, Comparisons, NewAttribution, NewComparison, Nothing, Performance, Reasoned, Role,
};

pub(crate) struct ComparisonsView {
    listed: Comparisons,
    /// Those that the rapporteur can attribute a result to.
    laboratories: Vec<String>,
}

pub(crate) async fn load(visit: &Visit) -> Result<ComparisonsView> {
    let token = visit.token()?;
    let wanted = contracts::Page { limit: Some(5), ..visit.page() };
    let listed = visit.peers().calibration(token).list_comparisons(wanted).await?.into_inner();
    let mut laboratories = Vec::new();
    if visit.is(Role::Rapporteur) {
        laboratories = visit.peers().accounts(token).list_laboratories(Nothing {}).await?.into_inner().ids;
    }
    Ok(ComparisonsView { listed, laboratories })
}

fn registration(context: &Context) -> Markup {
    let form = Form::new(context, calls::RegisterComparison).with_files();
    let fields = html! {
        (form.text(NewComparison::TITLE, phrase!("page-comparisons-its-title")).required())
        (form.text(NewComparison::LAB, phrase!("page-comparisons-own-name")).required())
        (form.file(NewComparison::PARTICIPANTS, phrase!("page-comparisons-participants"))
            .hint(phrase!("page-comparisons-participants-hint"))
            .required())
        (form.file(NewComparison::PILOT, phrase!("page-comparisons-pilot")).required())
    };
    form.folded(phrase!("page-comparisons-register"), fields, phrase!("page-comparisons-register-button"))
}

fn attribution_form<'c>(context: &'c Context, Comparison { id, .. }: &Comparison) -> Form<'c, NewAttribution> {
    Form::named(context, calls::AttributeResult, &format!("attribute-{id}")).hidden(NewAttribution::ID, id)
}

fn attributing(context: &Context, comparison: &Comparison, laboratories: &[String]) -> Markup {
    let form = attribution_form(context, comparison);
    let results = choices::plain(comparison.laboratories.iter().map(|result| &result.lab));
    let fields = html! {
        (form.select(NewAttribution::LAB, phrase!("page-comparisons-result"), results).required())
        (form.select(NewAttribution::ORGANISATION, phrase!("page-comparisons-owner"), choices::plain(laboratories))
            .hint(phrase!("page-comparisons-owner-hint")))
    };
    form.folded(phrase!("page-comparisons-attribute"), fields, phrase!("page-comparisons-attribute-button"))
}

fn disowning(context: &Context, comparison: &Comparison, own: &Performance) -> Markup {
    let form = attribution_form(context, comparison);
    let fields = html! {
        (form.fixed(NewAttribution::LAB, &own.lab))
        p.wide { (phrase!("page-comparisons-disown-effect", lab = &own.lab)) }
    };
    form.folded(phrase!("page-comparisons-disown"), fields, phrase!("page-comparisons-disown-button"))
}

fn withdrawal(context: &Context, Comparison { id, .. }: &Comparison) -> Markup {
    let form = Form::named(context, calls::WithdrawComparison, &format!("withdraw-{id}")).hidden(Reasoned::ID, id);
    let reason = form
        .area(Reasoned::REASON, phrase!("page-comparisons-reason"))
        .hint(phrase!("page-comparisons-reason-hint"))
        .required();
    form.folded(phrase!("page-comparisons-withdraw"), reason, phrase!("page-comparisons-withdraw-button"))
}

fn attributed(Attribution { lab, organisation }: &Attribution) -> Phrase {
    if organisation.is_empty() {
        phrase!("page-comparisons-of-nobody", lab)
    } else {
        phrase!("page-comparisons-of-laboratory", lab, organisation)
    }
}

fn results(context: &Context, comparison: &Comparison, laboratories: &[String]) -> Markup {
    let caption = phrase!("page-comparisons-caption", title = &comparison.title);
    let is_rapporteur = context.visitor.is(Role::Rapporteur);
    let registered_it = context.visitor.belongs_to(&comparison.organisation);
    html! {
        (presentation::blocks::figures(&comparison.figures))
        (presentation::calibration::performances(caption, &comparison.laboratories))
        ul {
            @for attribution in &comparison.attributions { li { (attributed(attribution)) } }
            @for finding in comparison.findings_phrases() { li { (words::without_flags(&finding.text())) } }
        }
        @if is_rapporteur {
            (attributing(context, comparison, laboratories))
        } @else if let Some(own) = comparison.own.as_ref().filter(|_| !registered_it) {
            (disowning(context, comparison, own))
        }
        @if is_rapporteur || registered_it { (withdrawal(context, comparison)) }
    }
}

impl View for ComparisonsView {
    fn render(&self, context: &Context) -> Page {
        let body = html! {
            p { (phrase!("page-comparisons-introduction")) }
            @if context.visitor.is(Role::Laboratory) { (registration(context)) }
            @for comparison in &self.listed.items {
                h2 { (comparison.title) }
                p { (phrase!("page-comparisons-registered-by", organisation = &comparison.organisation)) }
                @if comparison.withdrawn.is_empty() {
                    (results(context, comparison, &self.laboratories))
                } @else {
                    p.note.warning { (phrase!("page-comparisons-withdrawn", reason = &comparison.withdrawn)) }
                }
            }
            (next_page(context, &self.listed.next))
        };
        Page::new(phrase!("page-comparisons-title"), body)
    }

    #[cfg(test)]
    fn sample(any: &mut Sampler) -> Self {
        Self { listed: any.message(), laboratories: any.several(Sampler::text) }
    }
}
