/-! ### Operations by cases -/

theorem if_cases {α} (c : Prop) [Decidable c] (a b : α) :
    (c → ite c a b = a) ∧ (¬ c → ite c a b = b) := ⟨(if_pos ·), (if_neg ·)⟩
theorem Int.max_cases (a b : Int) : a ≤ max a b ∧ b ≤ max a b ∧ (max a b ≤ a ∨ max a b ≤ b) := by omega
theorem Int.min_cases (a b : Int) : min a b ≤ a ∧ min a b ≤ b ∧ (a ≤ min a b ∨ b ≤ min a b) := by omega
theorem Int.abs_cases (a : Int) : a ≤ abs a ∧ -a ≤ abs a ∧ (abs a ≤ a ∨ abs a ≤ -a) := max_cases ..
theorem Rat.max_cases (a b : Rat) : a ≤ max a b ∧ b ≤ max a b ∧ (max a b ≤ a ∨ max a b ≤ b) := by grind
theorem Rat.min_cases (a b : Rat) : min a b ≤ a ∧ min a b ≤ b ∧ (a ≤ min a b ∨ b ≤ min a b) := by grind
theorem Rat.abs_cases (a : Rat) :
    a ≤ _root_.abs a ∧ -a ≤ _root_.abs a ∧ (_root_.abs a ≤ a ∨ _root_.abs a ≤ -a) := max_cases ..
theorem Int.if_abs (c : Prop) [Decidable c] (a : Int) : 0 ≤ if c then abs a else 0 := by
  have := a.abs_cases; split <;> omega
theorem Rat.if_abs (c : Prop) [Decidable c] (a : Rat) : 0 ≤ if c then _root_.abs a else 0 := by
  have := a.abs_cases; split <;> grind only
theorem quotient_bounds (a c : Int) (h : 0 < c) : a / c * c ≤ a ∧ a < (a / c + 1) * c :=
  ⟨Int.ediv_mul_le a (by omega), Int.lt_ediv_add_one_mul_self a h⟩
theorem remainder_eq (a c : Int) : a % c = a - c * (a / c) := Int.emod_def a c
theorem floor_bounds (a : Rat) : Rat.ofInt a.floor ≤ a ∧ a < Rat.ofInt (a.floor + 1) :=
  ⟨a.floor_le, a.lt_floor_add_one⟩
