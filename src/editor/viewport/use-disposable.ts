import { useThree } from "@react-three/fiber";
import { type DependencyList, useEffect, useMemo } from "react";

/** A three.js resource that is made anew when `inputs` change, and freed when it is replaced or unmounted. */
export function useDisposable<Resource extends { dispose(): void }>(
  make: () => Resource,
  inputs: DependencyList,
): Resource {
  const resource = useMemo(make, inputs);
  const invalidate = useThree((state) => state.invalidate);
  useEffect(() => {
    invalidate();
    return () => {
      resource.dispose();
      invalidate();
    };
  }, [resource, invalidate]);
  return resource;
}
