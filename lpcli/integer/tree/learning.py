"""Learning from dead ends: dual proofs and conflicts, kept for propagation (Witzig, Berthold and Heinz 2017)."""

import cython

if not cython.compiled:
    from lpcli.integer.bounding.bounder import Bounder
    from lpcli.integer.domain.codes import DRAFT
    from lpcli.integer.domain.conflicts import ConflictAnalysis
    from lpcli.integer.pseudocosts import Pseudocosts
    from lpcli.numeric.arrays import Flag, Index, Offset

SHORT, SHORT_SHARE = 10, 0.1  # terms, and of the columns: a longer inequality rarely implies anything
SHARE, FREE_WORK = 0.1, 1e7  # of all work, and beyond that, which the analysis may take


class Learning:
    """It `has_unit` if an inequality of one term waits to be applied at the root."""

    def __init__(self, bounder: Bounder, pseudocosts: Pseudocosts, is_on: Flag) -> None:
        self.bounder, self.domain, self.pseudocosts, self.is_on = bounder, bounder.domain, pseudocosts, is_on
        self.longest: Index = SHORT + int(SHORT_SHARE * self.domain.columns)
        self.analysis = ConflictAnalysis(self.domain, self.longest)
        self.has_unit: Flag = False
        self.calls: Offset = 0
        self.proofs: Offset = 0
        self.conflicts: Offset = 0
        self.work: Offset = 0

    def from_proof(self) -> None:
        """The multipliers that have pruned a node give an inequality for every node."""
        if self.may_work():
            started = self.bounder.lp.clock()
            self.bounder.proof.derive(self.domain.root_bound)
            if self.domain.rows.terms.length(DRAFT) <= self.longest:
                self.domain.learn_draft()
                self.proofs += 1
            if self.analysis.finds_clause(DRAFT):
                self.learn_clause()
            self.calls, self.work = self.calls + 1, self.work + self.bounder.lp.clock() - started

    def from_conflict(self) -> None:
        """After a propagation has failed."""
        if self.may_work() and self.domain.conflict >= DRAFT:
            started = self.bounder.lp.clock()
            if self.analysis.finds_clause(self.domain.conflict):
                self.learn_clause()
            self.calls, self.work = self.calls + 1, self.work + self.bounder.lp.clock() - started

    def may_work(self) -> Flag:
        return self.is_on and self.work < SHARE * self.bounder.lp.clock() + FREE_WORK

    def learn_clause(self) -> None:
        self.domain.learn_draft()
        self.conflicts += 1
        self.has_unit |= self.domain.rows.terms.length(DRAFT) <= 1
        self.pseudocosts.age_conflicts()
        for p in range(self.domain.rows.terms.start[DRAFT], self.domain.rows.terms.end[DRAFT]):
            self.pseudocosts.observe_conflict(self.domain.rows.terms.index[p])
