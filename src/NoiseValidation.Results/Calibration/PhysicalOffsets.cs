namespace NoiseValidation.Results.Calibration;

/// <summary>
/// Limits a table's offsets, so that it still rises with power, and falls with distance at least as fast as sound
/// spreads or as it did before.
/// </summary>
internal static class PhysicalOffsets
{
    /// <summary>A table is written in steps of this.</summary>
    private const double StepDb = 0.01;

    /// <summary>The share of its rise from one power to the next that a table may lose.</summary>
    private const double LosableShare = 0.5;

    /// <summary>
    /// The offset at the anchor stays, and each other is held to what its neighbours towards the anchor allow. All
    /// rows have the same limits, and so have all columns, so those two neighbours never contradict each other.
    /// </summary>
    /// <param name="metric">An SEL spreads from a line, and a maximum from a point.</param>
    /// <param name="wantedDb">By power, and then by distance.</param>
    public static double[][] Of(ILevelTable table, Metric metric, double[][] wantedDb, (int Row, int Column) anchor)
    {
        double[][] levelsDb = Array.ConvertAll(table.Powers, power =>
            Array.ConvertAll(table.DistancesM, distanceM => table.LevelDb(power, distanceM))
        );
        double[] mostGainDb = MostGainsWithDistance(levelsDb, table.DistancesM, metric);
        double[] mostLossDb = MostLossesWithPower(levelsDb);
        double[][] offsetsDb = Array.ConvertAll(wantedDb, row =>
            Array.ConvertAll(row, db => Math.Round(db / StepDb) * StepDb)
        );
        int[] columns = Outward(anchor.Column, table.DistancesM.Length);
        foreach (int row in Outward(anchor.Row, table.Powers.Length))
        {
            foreach (int column in columns)
            {
                double db = offsetsDb[row][column];
                db = column > anchor.Column ? Math.Min(db, offsetsDb[row][column - 1] + mostGainDb[column - 1]) : db;
                db = column < anchor.Column ? Math.Max(db, offsetsDb[row][column + 1] - mostGainDb[column]) : db;
                db = row > anchor.Row ? Math.Max(db, offsetsDb[row - 1][column] - mostLossDb[row - 1]) : db;
                db = row < anchor.Row ? Math.Min(db, offsetsDb[row + 1][column] + mostLossDb[row]) : db;
                offsetsDb[row][column] = db;
            }
        }

        return offsetsDb;
    }

    private static int[] Outward(int anchor, int count) =>
        [.. Enumerable.Range(0, count).OrderBy(i => Math.Abs(i - anchor))];

    /// <summary>From each distance to the next.</summary>
    private static double[] MostGainsWithDistance(double[][] levelsDb, double[] distancesM, Metric metric)
    {
        double dimensions = metric == Metric.Sel ? 1 : 2;
        double Spare(int column)
        {
            double spreadingDb = dimensions * Decibels.FromEnergy(distancesM[column + 1] / distancesM[column]);
            return levelsDb.Min(row => row[column] - row[column + 1]) - spreadingDb;
        }

        return [.. Enumerable.Range(0, distancesM.Length - 1).Select(column => WholeSteps(Spare(column)))];
    }

    /// <summary>From each power to the next.</summary>
    private static double[] MostLossesWithPower(double[][] levelsDb) =>
        [
            .. levelsDb.Zip(levelsDb.Skip(1), (lower, higher) =>
                WholeSteps(LosableShare * higher.Zip(lower, (a, b) => a - b).Min())
            ),
        ];

    /// <summary>One step is kept in hand for the rounding of the table's own levels.</summary>
    private static double WholeSteps(double spareDb) => Math.Max(0, Math.Floor(spareDb / StepDb) - 1) * StepDb;
}
