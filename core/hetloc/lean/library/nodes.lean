/-! ### Agents on distinct nodes -/

section
variable {A : Type} {at' : A → Int} {p : A → Prop} [DecidablePred p] {agents others : List A} {xs : List Point}

theorem distinct_others {a} (e : agents.Perm (a :: others)) (h : (agents.map at').Nodup) :
    (others.map at').Nodup := (List.nodup_cons.1 ((e.map at').nodup_iff.1 h)).2

theorem Lists.apart {a} (h : Lists at' p others xs) (e : agents.Perm (a :: others))
    (d : (agents.map at').Nodup) (k : Int) (r : 0 ≤ k ∧ k < len xs) : ¬ item xs k = at' a := fun same =>
  have ⟨b, m, _, f⟩ := h.mem.1 (item_mem r)
  (List.nodup_cons.1 ((e.map at').nodup_iff.1 d)).1 (List.mem_map.2 ⟨b, m, f.trans same⟩)

theorem Lists.spaced (h : Lists at' p agents xs) (d : (agents.map at').Nodup) (i j : Int)
    (r : 0 ≤ i ∧ i ≤ j ∧ j < len xs) : item xs i + (j - i) ≤ item xs j := by
  have distinct : xs.Nodup := h ▸ (sorted_perm _).nodup_iff.2 (d.sublist (List.filter_sublist.map _))
  have strict := List.pairwise_iff_getElem.1 (h.sorted.and distinct)
  obtain ⟨n, rfl⟩ := Int.le.dest r.2.1
  induction n with
  | zero => simp
  | succ n ih =>
    obtain ⟨a, ha, _, _⟩ := item_get (xs := xs) (i := i + n) (by omega)
    obtain ⟨b, hb, _, _⟩ := item_get (xs := xs) (i := i + (n + 1 : Nat)) (by omega)
    have := strict a b ha hb (by omega)
    have := ih (by omega)
    omega

theorem Lists.room {low high} (h : Lists at' p agents xs) (d : (agents.map at').Nodup)
    (all : ∀ a ∈ agents, low ≤ at' a ∧ at' a ≤ high) (k : Int) (r : 0 ≤ k ∧ k < len xs) :
    low + k ≤ item xs k ∧ item xs k + (len xs - 1 - k) ≤ high := by
  have := h.within all 0 (by omega); have := h.within all (len xs - 1) (by omega)
  have := h.spaced d 0 k (by omega); have := h.spaced d k (len xs - 1) (by omega)
  omega

theorem same_agent (d : (agents.map at').Nodup) {a b} (m : a ∈ agents) (n : b ∈ agents)
    (p : A → Prop) (e : at' a = at' b) (h : p a) : p b := by
  induction agents with
  | nil => cases m
  | cons c rest ih => simp only [List.map_cons, List.nodup_cons, List.mem_map] at d; grind
end
