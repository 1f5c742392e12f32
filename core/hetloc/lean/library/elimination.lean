/-! ### Ruling out placements, one step at a time -/

inductive Reason where
  /-- Any other placement is not allowed, or is too much worse than this rival. -/
  | start (rival : Placement)
  | supposed
  /-- Any other placement of step `here` makes a lie pay, whatever step `there` has left. -/
  | lie (here there : Nat) (liars : List Liars)
  /-- Supposing the placement `y` of step `here` leaves nothing in step `empty`. -/
  | refuted (here empty : Nat) (y : Placement)

/-- Says that if the mechanism does what is supposed, it gives the profile one of the options. -/
structure Step where
  supposed : List (Profile × Placement)
  profile : Profile
  options : List Placement
  reason : Reason

def Step.Holds (M : Profile → Placement) (s : Step) : Prop :=
  IsProfile s.profile ∧ ((∀ x ∈ s.supposed, M x.1 = x.2) → M s.profile ∈ s.options)

/-- A step refers to earlier ones by how far back they are. -/
def Step.follows (s : Step) (earlier : List Step) : Bool :=
  match s.reason with
  | .start rival => decide <| IsProfile s.profile ∧ Feasible rival ∧
    ∀ y ∈ placements, y ∈ s.options ∨ ¬ Allowed s.profile y ∨ Worse (value s.profile y) (value s.profile rival)
  | .supposed => decide <| IsProfile s.profile ∧ ∃ y ∈ s.options, (s.profile, y) ∈ s.supposed
  | .lie here there liars => earlier[here]?.any fun a => earlier[there]?.any fun b => decide <|
    a.profile = s.profile ∧ (∀ x ∈ a.supposed ++ b.supposed, x ∈ s.supposed) ∧
    (∀ g ∈ liars, CanTell g a.profile b.profile ∧ CanTell g b.profile a.profile) ∧
    ∀ y ∈ a.options, y ∈ s.options ∨
      ∀ z ∈ b.options, ∃ g ∈ liars, Gain g a.profile y z ∨ Gain g b.profile z y
  | .refuted here empty y => earlier[here]?.any fun a => earlier[empty]?.any fun b => decide <|
    a.profile = s.profile ∧ (∀ x ∈ a.supposed, x ∈ s.supposed) ∧ b.options = [] ∧
    (∀ x ∈ b.supposed, x ∈ (s.profile, y) :: s.supposed) ∧ ∀ z ∈ a.options, z = y ∨ z ∈ s.options

/-- The last step comes first. -/
def follow : List Step → Bool
  | [] => true
  | s :: earlier => s.follows earlier && follow earlier

theorem eliminate {M : Profile → Placement} (steps : List Step)
    (checked : (follow steps && steps.any fun s => s.supposed = [] ∧ s.options = []) = true)
    (feasible : ∀ p, IsProfile p → Feasible (M p) ∧ Allowed p (M p))
    (truthful : ∀ p q g, IsProfile p → IsProfile q → CanTell g p q → ¬ Gain g p (M p) (M q))
    (good : ∀ p rival, IsProfile p → Feasible rival → ¬ Worse (value p (M p)) (value p rival)) :
    False := by
  have sound (steps) : follow steps → ∀ s ∈ steps, s.Holds M := by
    induction steps with
    | nil => nofun
    | cons s earlier ih =>
      intro h
      have ⟨h, rest⟩ := Bool.and_eq_true_iff.1 h
      refine List.forall_mem_cons.2 ⟨?_, ih rest⟩
      have known {i : Nat} {a} (e : earlier[i]? = some a) := ih rest a (List.mem_of_getElem? e)
      unfold Step.follows at h
      split at h
      · have ⟨p, rival, all⟩ := of_decide_eq_true h
        exact ⟨p, fun _ => (all _ (feasible _ p).1).resolve_right
          (·.elim (· (feasible _ p).2) (good _ _ p rival))⟩
      · have ⟨p, y, m, supposed⟩ := of_decide_eq_true h
        exact ⟨p, fun all => (all _ supposed).symm ▸ m⟩
      all_goals
        obtain ⟨a, ha, h⟩ := (Option.any_eq_true ..).1 h
        obtain ⟨b, hb, h⟩ := (Option.any_eq_true ..).1 h
        have ⟨⟨p, here⟩, q, there⟩ := And.intro (known ha) (known hb)
        replace h := of_decide_eq_true h
        unfold Step.Holds
        rw [← h.1]
        refine ⟨p, fun all => ?_⟩
      · have ⟨_, within, lies, rest⟩ := h
        refine (rest _ (here fun x m => all x (within x (List.mem_append_left _ m)))).resolve_right
          fun pays => ?_
        have ⟨g, m, gain⟩ := pays _ (there fun x m => all x (within x (List.mem_append_right _ m)))
        exact gain.elim (truthful _ _ g p q (lies g m).1) (truthful _ _ g q p (lies g m).2)
      · have ⟨e, within, empty, supposed, rest⟩ := h
        rw [← e] at supposed
        refine (rest _ (here fun x m => all x (within x m))).resolve_left fun same => ?_
        have := there fun x m => (List.mem_cons.1 (supposed x m)).elim (· ▸ same) (all x)
        rw [empty] at this; cases this
  have ⟨follows, last⟩ := Bool.and_eq_true_iff.1 checked
  have ⟨s, m, last⟩ := List.any_eq_true.1 last
  have ⟨supposed, options⟩ := of_decide_eq_true last
  have := (sound steps follows s m).2 (by rw [supposed]; nofun)
  rw [options] at this; cases this
