//! Who has an account, and in which roles.

use super::refusal::Refusal;
use contracts::ids::{Organisation, PersonId};
use std::collections::BTreeSet;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Role {
    Submitter,
    Laboratory,
    Member,
    Rapporteur,
    Admin,
}

/// What is known of a person from the moment that they are invited.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Profile {
    pub(crate) name: String,
    pub(crate) organisation: Organisation,
    /// The holder of a token from `extrema token` has none.
    pub(crate) email: Option<String>,
    /// With none, their access has been revoked.
    pub(crate) roles: BTreeSet<Role>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Person {
    pub(crate) id: PersonId,
    pub(crate) profile: Profile,
}

impl Role {
    pub(crate) const ALL: [Self; 5] = [Self::Submitter, Self::Laboratory, Self::Member, Self::Rapporteur, Self::Admin];
}

impl Profile {
    /// The form in which addresses are compared.
    pub(crate) fn address(&self) -> Option<String> {
        self.email.as_ref().map(|email| email.to_lowercase())
    }
}

impl Person {
    pub(crate) fn is(&self, role: Role) -> bool {
        self.profile.roles.contains(&role)
    }

    pub(crate) fn has_access(&self) -> bool {
        !self.profile.roles.is_empty()
    }

    /// A role at another organisation would open this one's cases.
    pub(crate) fn allow_invitation(&self, invited: &Profile) -> Result<(), Refusal> {
        if self.has_access() && invited.organisation != self.profile.organisation {
            return Err(Refusal::AccountElsewhere(self.profile.organisation.to_string()));
        }
        Ok(())
    }

    /// An invitation takes no role away. It adds none if they have been moved since.
    pub(crate) fn invited_again(self, mut profile: Profile) -> Self {
        if self.allow_invitation(&profile).is_err() {
            return self;
        }
        profile.roles.extend(self.profile.roles);
        Self { id: self.id, profile }
    }

    /// `by` may have ceased to be one of the `admins` within the last minute.
    pub(crate) fn granted(mut self, roles: BTreeSet<Role>, by: &PersonId, admins: &[Self]) -> Result<Self, Refusal> {
        if self.id == *by && !roles.contains(&Role::Admin) {
            return Err(Refusal::OwnAdminRole);
        }
        if self.is(Role::Admin) && !roles.contains(&Role::Admin) && admins.iter().all(|admin| admin.id == self.id) {
            return Err(Refusal::LastAdmin);
        }
        self.profile.roles = roles;
        Ok(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn admin() -> Person {
        let roles = BTreeSet::from([Role::Admin]);
        Person {
            id: "admin".into(),
            profile: Profile { name: "Admin".into(), organisation: "WMO".into(), email: None, roles },
        }
    }

    #[test]
    fn only_another_admin_can_take_that_role_away() {
        let both = [admin(), Person { id: "another".into(), ..admin() }];
        assert_eq!(admin().granted(BTreeSet::new(), &"admin".into(), &both), Err(Refusal::OwnAdminRole));
        assert!(!admin().granted(BTreeSet::new(), &"another".into(), &both).unwrap().has_access());
        assert_eq!(admin().granted(BTreeSet::new(), &"another".into(), &[admin()]), Err(Refusal::LastAdmin));
    }
}
