using NoiseValidation.Storage.Databases;
using NoiseValidation.Storage.Summaries;

namespace NoiseValidation.Tests.Stores;

public class RowSetTests
{
    private static readonly DateOnly FirstDay = new(2025, 6, 2);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(7)]
    public void EachRowGivesItsOwnCellsInOrder(int count)
    {
        var rows = Enumerable.Range(0, count).Select(i => new DayMapRow(FirstDay.AddDays(i / 3), $"{i}", [])).ToList();

        var written = RowSet
            .Of(rows)
            .Values()
            .Select(cells => (Count: cells.Length, Day: cells[0].Text, Stage: cells[1].Text));

        Assert.Equal(rows.Select(row => (Count: 3, Day: row.Day.ToIso(), row.Stage)), written);
    }

    [Fact]
    public void CellsAreEqualOnlyInTypeAndValue()
    {
        byte[] bytes = [1];
        StoredValue[] Cells() =>
            [
                default,
                StoredValue.OfWhole(0),
                StoredValue.OfWhole(1),
                StoredValue.OfReal(0),
                StoredValue.OfText(""),
                StoredValue.OfText(new string('a', 1)),
                StoredValue.OfBytes(bytes),
            ];

        Assert.Equal(Cells(), Cells());
        Assert.All(Cells(), cell => Assert.Single(Cells(), other => other == cell));
    }
}
