/-! ### The worst-off agent -/

theorem largest_spec {A} (agents : List A) (f : A → Rat) (h : 1 ≤ len agents) :
    (∃ a ∈ agents, largest (agents.map f) = f a) ∧ ∀ a ∈ agents, f a ≤ largest (agents.map f) := by
  induction agents with
  | nil => simp [len] at h
  | cons a rest ih =>
    cases rest with
    | nil => simp [largest]
    | cons b rest =>
      have ⟨⟨c, m, e⟩, all⟩ := ih (by simp only [len, List.length_cons]; omega)
      have step : largest ((a :: b :: rest).map f) = max (f a) (largest ((b :: rest).map f)) := rfl
      have ⟨p, q, r⟩ := Rat.max_cases (f a) (largest ((b :: rest).map f))
      rw [step]
      refine ⟨r.elim (fun r => ⟨a, .head _, Rat.le_antisymm r p⟩)
        fun r => ⟨c, .tail _ m, (Rat.le_antisymm r q).trans e⟩, fun x m => ?_⟩
      exact (List.mem_cons.1 m).elim (· ▸ p) fun m => Rat.le_trans (all x m) q

theorem worst_off {A} (agents : List A) (cost : A → Placement → Rat) (h : 1 ≤ len agents)
    (lottery : Lottery) : ∃ worst : Placement → A, (∀ y, worst y ∈ agents) ∧
    expected lottery (fun y => largest (agents.map (cost · y))) =
      expected lottery fun y => cost (worst y) y :=
  have worst y := (largest_spec agents (cost · y) h).1
  ⟨fun y => (worst y).choose, fun y => (worst y).choose_spec.1,
    congrArg _ (funext fun y => (worst y).choose_spec.2)⟩
