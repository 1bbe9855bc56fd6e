import { expect, test } from './app';

test('the laboratory compares laws, fits one and hands it to the model', async ({ app, page }) => {
  await app.open('?example=notched-beam');
  await app.press('Laboratory');
  const measured = (name: string) => page.getByRole('row', { name }).getByRole('cell');
  await expect(measured('concrete')).toHaveText(['3.33', 'unbounded', '0.124']);
  await expect(page.getByLabel('Formulas').locator('.katex')).toHaveCount(3);

  await app.press('Add a copy');
  const laboratory = page.getByRole('dialog');
  await laboratory.getByRole('combobox', { name: 'Law', exact: true }).selectOption({ label: 'Smeared cracks' });
  await app.type('Wanted ft', 2.5);
  await app.type('Wanted fc', 28);
  await app.type('Wanted Gf', 0.07);
  await app.press('Fit to');
  await expect(measured('trial')).toHaveText(['2.5', '28', '0.07']);

  await app.choose('Path', 'Compression');
  await expect(laboratory.getByText('concrete: it stays elastic on this path.')).toBeVisible();
  await expect(laboratory.getByRole('img', { name: /^Stress along/ }).locator('.curve')).toHaveCount(2);
  await app.choose('Path', 'Custom');
  await app.type('Width of the element', 400);
  await expect(laboratory.getByText(/^concrete: .*narrower than 335/)).toBeVisible();

  await app.press('Use in the model');
  await app.press('Close');
  const { materials } = await app.save();
  expect(Object.values(materials)).toMatchObject([{ ft: 3.33 }, { law: 'smeared-crack', ft: 2.5 }]);
});
