use crate::{credentials, inbox, people, sign_in};
use contracts::*;

platform::serve!(accounts_server::{Accounts, AccountsServer} {
    get_me(Nothing) -> Person = people::me;
    list_people(Page) -> People = people::list;
    name_people(Ids) -> People = people::name;
    list_laboratories(Nothing) -> Ids = people::laboratories;
    set_roles(Grant) -> Nothing = people::set_roles;
    invite(NewInvitation) -> Secret = sign_in::invite;
    accept_invitation(Acceptance) -> Secret = sign_in::accept;
    sign_in(Credentials) -> Secret = sign_in::with_password;
    create_sign_in_link(Nothing) -> Secret = sign_in::create_link;
    use_sign_in_link(Presented) -> Secret = sign_in::with_link;
    sign_out(Presented) -> Nothing = sign_in::out;
    create_token(NewToken) -> Secret = credentials::create_token;
    list_tokens(Nothing) -> Tokens = credentials::list_tokens;
    revoke_token(Id) -> Nothing = credentials::revoke_token;
    exchange(Presented) -> Access = credentials::exchange;
    get_inbox(Page) -> Inbox = inbox::get;
    mark_inbox_read(Nothing) -> Nothing = inbox::mark_read;
});
