import katex from 'katex';
import 'katex/dist/katex.min.css';
import { useLayoutEffect, useRef, type ReactElement } from 'react';

export default function Equation({ tex }: { tex: string }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (element.current) katex.render(`\\displaystyle ${tex}`, element.current, { throwOnError: false });
  }, [tex]);
  return <div ref={element} className="equation" />;
}
