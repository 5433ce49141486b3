import { castsIn } from './cast-types';

test.each([
  ['x = (Kind)y;', 'Kind'],
  ['return (Kind?) (int)y;', 'Kind int'],
  ['F(( global::Shop.@Kind )y)', 'Shop.Kind'],
  ['x = (Box<int, List<T>>.Kind)y;', 'Box.Kind'],
  ['if (ready) x = (Größe)\n  y;', 'Größe'],
  ['if (ready) Run(); F(a)(b); g = (x) => x; h = (a) + b;', ''],
])('%s', (code, names) => {
  expect(
    castsIn(code)
      .map(({ typeName }) => typeName)
      .join(' '),
  ).toBe(names);
});
