/-! ### Counts -/

theorem Sorted.count {xs} (h : Sorted xs) (p : Point → Prop) [DecidablePred p]
    (down : ∀ a b, a ≤ b → p b → p a) (k : Int) (r : 0 ≤ k ∧ k < len xs) :
    (p (item xs k) → k < (xs.countP (p ·) : Nat)) ∧ (k < (xs.countP (p ·) : Nat) → p (item xs k)) := by
  obtain ⟨n, small, rfl, e⟩ := item_get r
  rw [e, ← iff_def, Int.ofNat_lt]
  clear e r
  induction xs generalizing n with
  | nil => cases small
  | cons y ys ih =>
    have ⟨low, rest⟩ := List.pairwise_cons.1 h
    by_cases c : p y
    · cases n with
      | zero => simp [c]
      | succ n => simpa [c] using ih rest n (Nat.lt_of_succ_lt_succ small)
    · have none : ∀ z ∈ y :: ys, ¬ p z := fun z m q =>
        (List.mem_cons.1 m).elim (fun e => c (e ▸ q)) fun m => c (down _ _ (low z m) q)
      rw [List.countP_eq_zero.2 (by simpa using none)]
      simpa using none _ (List.getElem_mem small)

theorem Sorted.bisect_right_item {xs} (h : Sorted xs) (x : Point) (k : Int) : 0 ≤ k ∧ k < len xs →
    (item xs k ≤ x → k < bisect_right xs x) ∧ (k < bisect_right xs x → item xs k ≤ x) :=
  h.count (· ≤ x) (by grind) k
theorem Sorted.bisect_left_item {xs} (h : Sorted xs) (x : Point) (k : Int) : 0 ≤ k ∧ k < len xs →
    (item xs k < x → k < bisect_left xs x) ∧ (k < bisect_left xs x → item xs k < x) :=
  h.count (· < x) (by grind) k
theorem bisect_right_bounds (xs x) : 0 ≤ bisect_right xs x ∧ bisect_right xs x ≤ len xs :=
  ⟨Int.natCast_nonneg _, Int.ofNat_le.2 List.countP_le_length⟩
theorem bisect_left_bounds (xs x) : 0 ≤ bisect_left xs x ∧ bisect_left xs x ≤ len xs :=
  ⟨Int.natCast_nonneg _, Int.ofNat_le.2 List.countP_le_length⟩

theorem Joins.count {c x xs ys} (h : Joins c x xs ys) (p : Point → Prop) [DecidablePred p] :
    let n (zs : List Point) : Int := zs.countP (p ·)
    (c ∧ p x → n ys = n xs + 1) ∧ (¬ (c ∧ p x) → n ys = n xs) := by
  by_cases present : c
  · by_cases q : p x <;> simp [h.2.1 present, (insort_perm ..).countP_eq, present, q]
  · simp [h.2.2 present, present]
theorem Joins.bisect_right_count {c x xs ys} (h : Joins c x xs ys) (y : Point) :
    (c ∧ x ≤ y → bisect_right ys y = bisect_right xs y + 1) ∧
    (¬ (c ∧ x ≤ y) → bisect_right ys y = bisect_right xs y) := h.count (· ≤ y)
theorem Joins.bisect_left_count {c x xs ys} (h : Joins c x xs ys) (y : Point) :
    (c ∧ x < y → bisect_left ys y = bisect_left xs y + 1) ∧
    (¬ (c ∧ x < y) → bisect_left ys y = bisect_left xs y) := h.count (· < y)
