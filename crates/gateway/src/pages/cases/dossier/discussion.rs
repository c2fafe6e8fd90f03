//! The committee's discussion, in threads.

use super::names::Names;
use crate::pages::cases::view::CaseView;
use crate::pages::prelude::*;
use contracts::{Comment, NewComment};

/// Replies beyond this depth are no longer indented.
const DEEPEST: usize = 4;

/// Each comment with its depth, followed by its replies. It does not recurse, since a thread may be of any depth.
fn threads(comments: &[Comment]) -> Vec<(&Comment, usize)> {
    let replies = |to: &str, depth: usize| -> Vec<(&Comment, usize)> {
        comments.iter().rev().filter(|comment| comment.reply_to == to).map(|comment| (comment, depth)).collect()
    };
    let mut threads = Vec::new();
    let mut pending = replies("", 0);
    while let Some((next, depth)) = pending.pop() {
        threads.push((next, depth));
        pending.extend(replies(&next.id, depth + 1));
    }
    threads
}

fn replying(context: &Context, comment: &Comment) -> Markup {
    let form = Form::about_one(context, calls::PostComment, &comment.id)
        .hidden(NewComment::REPLY_TO, &comment.id)
        .back_to(Section::Discussion);
    form.folded(
        phrase!("page-discussion-reply"),
        form.area(NewComment::TEXT, phrase!("page-discussion-your-reply")).required(),
        phrase!("page-discussion-post-the-reply"),
    )
}

fn starting(context: &Context) -> Markup {
    let form = Form::about(context, calls::PostComment).back_to(Section::Discussion);
    form.folded(
        phrase!("page-discussion-start-a-thread"),
        form.area(NewComment::TEXT, phrase!("page-discussion-your-comment")).required(),
        phrase!("page-discussion-post-the-comment"),
    )
}

pub(super) fn section(context: &Context, view: &CaseView, names: &Names) -> Markup {
    html! {
        p { small { (phrase!("page-discussion-confidential")) } }
        @for (comment, depth) in threads(&view.proceedings.comments) {
            article class={ "entry depth-" (depth.min(DEEPEST)) } {
                small { strong { (names.of(&comment.author)) } ", " (words::time(&comment.at)) }
                p.prose { (comment.text) }
                @if view.in_progress() { (replying(context, comment)) }
            }
        }
        @if view.in_progress() { (starting(context)) }
    }
}
