/-! ### One facility with enough agents on each side -/

def Balanced (r : Rat) (xs : List Rat) (y : Rat) : Prop :=
  1 ≤ r ∧ Enough r (len xs) (bisect_right xs y) ∧ Enough r (len xs) (len xs - bisect_left xs y)

theorem Balanced.within {r agents y} (h : Balanced r (sorted agents) y) (z : Rat) :
    (agents.map fun x => abs (x - y)).sum ≤ r * (agents.map fun x => abs (x - z)).sum := by
  rw [← sum_perm ((sorted_perm agents).map _), ← sum_perm ((sorted_perm agents).map _)]
  generalize sorted agents = xs at h
  have ⟨one, left, right⟩ := h
  by_cases order : y ≤ z
  · exact sum_within xs _ _ (· ≤ y) (z - y) r (by grind) one left (by grind [abs])
  · have count : len xs - bisect_left xs y = (xs.countP fun x => ¬ x < y : Nat) := by
      have := List.length_eq_countP_add_countP (· < y) (l := xs)
      simp only [decide_eq_true_eq] at this
      simp only [len, bisect_left]; omega
    exact sum_within xs _ _ _ (y - z) r (by grind) one (count ▸ right) (by grind [abs])
