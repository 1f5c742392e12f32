/-! ### The premises of a lower bound -/

def Each {A} (P : A → Prop) : List A → Prop
  | [] => True
  | a :: rest => P a ∧ Each P rest

theorem is_profile (p : Profile) (size : p.length = agents.length) (h : Each IsReport p) :
    IsProfile p := by
  refine ⟨size, ?_⟩
  clear size
  induction p with
  | nil => nofun
  | cons a rest ih => exact List.forall_mem_cons.2 ⟨h.1, ih h.2⟩

/-- A weighted sum of expectations is at least its least value on any placement. -/
theorem mixture {lottery} (h : IsLottery Feasible lottery) (c : Rat)
    (fs : List (Rat × (Placement → Rat)))
    (low : ∀ y, Feasible y → c ≤ (fs.map fun f => f.1 * f.2 y).sum) :
    c ≤ (fs.map fun f => f.1 * expected lottery f.2).sum := by
  have step (y p l) : (fs.map fun f => f.1 * expected ((y, p) :: l) f.2).sum =
      p * (fs.map fun f => f.1 * f.2 y).sum + (fs.map fun f => f.1 * expected l f.2).sum := by
    clear low h
    induction fs with
    | nil => simp [Rat.add_zero]
    | cons f rest ih =>
      have : expected ((y, p) :: l) f.2 = p * f.2 y + expected l f.2 := rfl
      simp only [List.map_cons, List.sum_cons, ih, this]; clear ih this; grind only
  suffices (lottery.map (·.2)).sum * c ≤ _ by rwa [h.1, Rat.one_mul] at this
  replace h := h.2
  induction lottery with
  | nil => clear low step h; induction fs <;> simp_all [expected, Rat.zero_add]
  | cons first rest ih =>
    have ⟨⟨possible, feasible⟩, others⟩ := List.forall_mem_cons.1 h
    rw [step, List.map_cons, List.sum_cons, Rat.add_mul]
    refine Rat.le_trans (Rat.add_le_add_right.2 ?_) (Rat.add_le_add_left.2 (ih others))
    rcases Rat.le_iff_lt_or_eq.1 possible with positive | zero
    · exact Rat.mul_le_mul_of_nonneg_left (low _ (feasible positive)) possible
    · simp [← zero]

theorem le_largest {x : Rat} : ∀ {xs}, x ∈ xs → x ≤ largest xs
  | [_], h => by rw [List.mem_singleton.1 h]; exact Rat.le_refl
  | a :: b :: rest, h => by
    have := @le_largest x (b :: rest)
    show x ≤ max a (largest (b :: rest))
    grind

/-- A ratio below the bound leaves a margin, wherever the optimum is not tiny. -/
theorem margin {ratio : Rat} (bound floor : Rat) (positive : 0 < floor) (low : 0 ≤ ratio)
    (high : ratio < bound) : ∃ gap : Rat, (0 < gap ∧ gap ≤ floor) ∧ ∀ a b, a ≤ ratio * b →
    (a < bound * b ∨ a ≤ 0 ∧ b ≤ 0) ∧ (a + gap ≤ bound * b ∨ b < floor) := by
  have room : 0 < bound - ratio := by grind
  have := Rat.mul_pos room positive
  refine ⟨min floor ((bound - ratio) * floor), by grind, fun a b h => ?_⟩
  have := fun h : 0 < b => Rat.mul_pos room h
  have := fun h : b ≤ 0 => Rat.mul_le_mul_of_nonneg_left h low
  have := fun h : floor ≤ b => Rat.mul_le_mul_of_nonneg_left h (Rat.le_of_lt room)
  grind
