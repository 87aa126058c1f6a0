<set>
  <tiles><tile name="light" symmetry="X"/><tile name="dark" symmetry="X"/></tiles>
  <neighbors><neighbor left="light" right="light"/><neighbor left="light" right="dark"/></neighbors>
  <subsets><subset name="pale"><tile name="light"/></subset></subsets>
</set>
