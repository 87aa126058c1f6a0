import { type ReactNode, useEffect, useRef } from "react";
import type { RgbaImage } from "../../tools/index.ts";

export function Picture({ image }: { readonly image: RgbaImage }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    canvas.current
      ?.getContext("2d")
      ?.putImageData(new ImageData(new Uint8ClampedArray(image.data), image.width), 0, 0);
  }, [image]);
  return <canvas ref={canvas} width={image.width} height={image.height} />;
}
