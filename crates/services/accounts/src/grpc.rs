use crate::commands::{account, sign_in, tokens};
use crate::views::{credentials, inbox, people};
use contracts::*;

platform::serve!(accounts_server::{Accounts, AccountsServer} {
    get_me(Nothing) -> Person = people::me;
    list_people(Page) -> People = people::list;
    name_people(Ids) -> People = people::name;
    list_laboratories(Nothing) -> Ids = people::laboratories;
    list_weather_services(Nothing) -> Ids = people::weather_services;
    set_roles(Grant) -> Nothing = account::set_roles;
    invite(NewInvitation) -> Secret = sign_in::invite;
    accept_invitation(Acceptance) -> Secret = sign_in::accept;
    sign_in(Credentials) -> Secret = sign_in::with_password;
    create_sign_in_link(Nothing) -> Secret = sign_in::create_link;
    use_sign_in_link(Presented) -> Secret = sign_in::with_link;
    sign_out(Presented) -> Nothing = sign_in::out;
    create_token(NewToken) -> Secret = tokens::create;
    list_tokens(Nothing) -> Tokens = credentials::list_tokens;
    revoke_token(Id) -> Nothing = tokens::revoke;
    exchange(Presented) -> Access = tokens::exchange;
    get_inbox(Page) -> Inbox = inbox::get;
    mark_inbox_read(Nothing) -> Nothing = account::mark_inbox_read;
});
