namespace NoiseValidation.Acoustics.Waves;

/// <summary>A sheet of waves that a table lacks.</summary>
internal sealed record SheetOrder(FieldKey Key, int Group, int Ranges)
{
    /// <summary>
    /// A sheet is marched to a multiple of this many ranges, so that the next path seldom needs it again a little
    /// longer.
    /// </summary>
    private const int RangesAtOnce = 4;

    public static SheetOrder For(FieldKey key, int group, FieldPlace place) =>
        new(
            key,
            group,
            Math.Min(FieldGrid.Ranges, (place.RangesNeeded + RangesAtOnce - 1) / RangesAtOnce * RangesAtOnce)
        );
}

/// <summary>
/// The sheets that one calculation found missing. It goes on without them, and is done again once they are there. So
/// all the marching is known before any starts, and no thread waits for another's.
/// </summary>
internal sealed class FieldOrders
{
    private readonly Dictionary<(FieldKey Key, int Group), SheetOrder> longest = [];

    public IReadOnlyCollection<SheetOrder> All => longest.Values;

    public void Add(FieldOrders others)
    {
        foreach (var order in others.All)
        {
            Add(order);
        }
    }

    public void Add(SheetOrder order)
    {
        if (!(longest.GetValueOrDefault((order.Key, order.Group))?.Ranges >= order.Ranges))
        {
            longest[(order.Key, order.Group)] = order;
        }
    }
}

/// <summary>Where the hybrid finds its tables.</summary>
internal interface IFieldTables
{
    FieldTable Of(FieldKey key);

    /// <summary>Marches what a table lacks, on this thread.</summary>
    void Fill(FieldTable table, SheetOrder order);
}
