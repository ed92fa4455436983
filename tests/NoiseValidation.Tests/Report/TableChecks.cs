namespace NoiseValidation.Tests.Report;

/// <summary>What must hold for every table of a report, whether its view is on the screen or not.</summary>
internal static class TableChecks
{
    /// <summary>Each column of each table, with the notes that stand under its table.</summary>
    private const string Columns = """
        [...document.querySelectorAll('.scroll > table')].flatMap(table => {
            let notes = '';
            for (let next = table.parentElement.nextElementSibling; next?.matches('.save, .dashes'); next = next.nextElementSibling) {
                notes += next.textContent;
            }
            const headings = [...table.tHead.rows[0].cells];
            return headings.map(heading => ({
                name: `${table.ariaLabel}: ${heading.textContent}`,
                title: heading.textContent,
                unit: heading.dataset.unit,
                isRepeated: headings.filter(other => other.textContent === heading.textContent).length > 1,
                cells: [...table.tBodies[0].rows].map(row => row.cells[heading.cellIndex].textContent),
                notes,
            }));
        })
        """;

    /// <summary>The columns whose figures have no unit, or whose title is their unit.</summary>
    private const string Unitless = "['r', 'Ratio', 'Days']";

    public static async Task EachColumnHasItsOwnNameItsUnitAndAReasonForItsDashes(IBrowserTab tab)
    {
        Task<string[]> Where(string condition) =>
            tab.Evaluate<string[]>($"[...new Set({Columns}.filter(column => {condition}).map(column => column.name))]");
        const string hasDash = "column.cells.includes('–')";
        const string hasMeasure = @"column.cells.some(cell => /^[+−]?\d+(\.\d+| %)$/.test(cell))";
        const string hasUnit = @"(column.unit || /\(.+\)/.test(column.title))";

        Assert.NotEmpty(await Where(hasMeasure));
        Assert.Empty(await Where($"{hasDash} && !column.notes.includes(`“${{column.title}}”`)"));
        Assert.Empty(await Where("column.isRepeated"));
        Assert.Empty(await Where($"{hasMeasure} && !{hasUnit} && !{Unitless}.includes(column.title)"));
    }
}
