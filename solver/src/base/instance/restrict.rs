//! Making a smaller instance from a larger one.

use std::borrow::Cow;

use super::Instance;
use super::role::{Role, numbering};
use crate::base::run::{Halt, Run};

impl Instance {
    /// The smaller problem in which each node has the role at its index in `roles`.
    pub fn restrict(&self, run: &mut Run<'_>, roles: &[Role]) -> Result<Self, Halt> {
        let node_of = numbering(roles);
        let free = || self.nodes().filter(|&node| roles[node] == Role::Free);
        let most_arcs = free().map(|node| self.arcs(node).len()).sum();
        let mut smaller = Self {
            vertices: free().map(|node| self.vertices[node]).collect(),
            first: vec![0],
            head: vec![0; most_arcs],
            weights: vec![0; most_arcs.min(self.weights.len())],
            unit: self.unit,
            own: Vec::new(),
            costs: free()
                .filter_map(|node| self.costs.get(node))
                .copied()
                .collect(),
            held: self.held.clone(),
            held_cost: self.held_cost,
            in_held: self.in_held,
            is_localized: self.is_localized,
        };
        let (holds_any, mut kept) = (roles.contains(&Role::Held), 0);
        for node in free() {
            run.tick_pass(self.arcs(node).len())?;
            // Each arc is written, and the next overwrites one that is not kept. That needs no branch.
            for (other, weight) in self.edges(node) {
                smaller.head[kept] = node_of[other];
                if let Some(slot) = smaller.weights.get_mut(kept) {
                    *slot = weight;
                }
                kept += usize::from(roles[other] == Role::Free);
            }
            let mut own = self.own[node];
            if holds_any {
                for (other, weight) in self.edges(node) {
                    own.count(weight, (roles[other] == Role::Held).into());
                }
            }
            smaller.own.push(own);
            smaller.first.push(kept as u32);
        }
        smaller.head.truncate(kept);
        smaller.weights.truncate(kept);
        for node in self.nodes().filter(|&node| roles[node] == Role::Held) {
            smaller.in_held.add(self.own[node], 1);
            for (other, weight) in self.edges(node) {
                let is_inside = other < node && roles[other] == Role::Held;
                smaller.in_held.count(weight, is_inside.into());
            }
            smaller.held_cost += self.cost(node);
            smaller.held.push(self.vertices[node]);
        }
        debug_assert!(smaller.is_in_order());
        Ok(smaller)
    }
}

/// Bars the nodes of `instance` that are not `kept`, copying nothing if they all are.
pub(crate) fn narrow(
    run: &mut Run<'_>,
    instance: &mut Cow<'_, Instance>,
    kept: &[bool],
) -> Result<(), Halt> {
    if kept.contains(&false) {
        let roles: Vec<Role> = kept.iter().map(|&kept| Role::free_if(kept)).collect();
        *instance = Cow::Owned(instance.restrict(run, &roles)?);
    }
    Ok(())
}

/// Like [`narrow`], for when the nodes that are not `kept` do no harm: it leaves them in if they
/// are too few to repay the copy.
pub(crate) fn thin_out(
    run: &mut Run<'_>,
    instance: &mut Cow<'_, Instance>,
    kept: &[bool],
) -> Result<(), Halt> {
    if kept.iter().filter(|&&kept| !kept).count() > kept.len() / 16 {
        narrow(run, instance, kept)?;
    }
    Ok(())
}
