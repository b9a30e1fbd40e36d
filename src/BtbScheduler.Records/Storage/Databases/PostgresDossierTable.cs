using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage.Databases;

/// <summary>
/// Reads ahead and writes in batches, since a round trip for each of millions of animals would take hours.
/// </summary>
internal sealed class PostgresDossierTable(PostgresDatabase database, RowCodec codec) : IDossierTable
{
    private const int RowsInBatch = 20_000;

    /// <summary>Reading ahead pays while there is at least one look-up for this many rows of a page.</summary>
    private const int MostRowsPerLookUp = 20;

    private readonly IStatement pageQuery = database.Prepare(Sql.DossiersFrom);
    private readonly ByteWriter bytes = new();

    /// <summary>The stored records of the subjects that have been read ahead.</summary>
    private readonly Dictionary<string, byte[]> page = [];
    private readonly List<(RecordGroup Group, string Subject)> toRemove = [];
    private readonly List<object?[]> toInsert = [];
    private SubjectRange? pageRange;
    private int pageSize = 1;
    private int lookUpsInPage;
    private (RecordGroup Group, string Subject)? lastFound;

    public void Find(RecordGroup group, string subject, List<RecordRow> records)
    {
        if (pageRange is null || !pageRange.Contains(group, subject))
        {
            ReadPage(group, subject);
        }

        lookUpsInPage++;
        if (page.TryGetValue(subject, out byte[]? stored))
        {
            lastFound = (group, subject);
            codec.Read(group, subject, stored, records);
        }
    }

    public void Put(RecordGroup group, string subject, List<RecordRow> records)
    {
        if (lastFound == (group, subject))
        {
            toRemove.Add((group, subject));
        }

        if (records.Count > 0)
        {
            bytes.Clear();
            foreach (RecordRow record in records)
            {
                RowCodec.Write(record, bytes);
            }

            toInsert.Add([(long)group, subject, bytes.Written.ToArray()]);
        }

        if (Math.Max(toInsert.Count, toRemove.Count) >= RowsInBatch)
        {
            SendBatch();
        }
    }

    public void Flush()
    {
        SendBatch();
        pageRange = null;
        lastFound = null;
    }

    public IEnumerable<List<RecordRow>> ReadAll(RecordGroup group)
    {
        using IStatement rows = database.Prepare(Sql.DossiersFrom);
        List<RecordRow> records = [];
        string subject = "";
        int rowsInPage;
        do
        {
            // Each page begins with the last subject of the page before, which must not be given twice.
            string alreadyGiven = subject;
            rowsInPage = 0;
            rows.Reset().Bind((long)group).Bind(alreadyGiven).Bind(RowsInBatch);
            while (rows.Step())
            {
                rowsInPage++;
                subject = rows.Text(0)!;
                if (subject != alreadyGiven)
                {
                    codec.Read(group, subject, rows.Bytes(1), records);
                    yield return records;
                    records.Clear();
                }
            }
        } while (rowsInPage == RowsInBatch);
    }

    public void Dispose() => pageQuery.Dispose();

    /// <summary>
    /// Compares text as its UTF-8 bytes would sort, which puts surrogate pairs after all other letters.
    /// </summary>
    private static int CompareAsUtf8(string a, string b)
    {
        int shared = a.AsSpan().CommonPrefixLength(b);
        if (shared == Math.Min(a.Length, b.Length))
        {
            return a.Length - b.Length;
        }

        return (char.IsSurrogate(a[shared]), a[shared]).CompareTo((char.IsSurrogate(b[shared]), b[shared]));
    }

    private void ReadPage(RecordGroup group, string firstSubject)
    {
        // A night's few animals lie far apart, and a large file's close together, so pages shrink and grow to suit.
        bool wasWellUsed = lookUpsInPage * MostRowsPerLookUp >= pageSize;
        pageSize = Math.Clamp(wasWellUsed ? pageSize * 2 : pageSize / 2, 1, RowsInBatch);
        lookUpsInPage = 0;
        page.Clear();
        string? lastSubject = null;
        pageQuery.Reset().Bind((long)group).Bind(firstSubject).Bind(pageSize);
        while (pageQuery.Step())
        {
            lastSubject = pageQuery.Text(0)!;
            page[lastSubject] = pageQuery.Bytes(1).ToArray();
        }

        bool reachesEnd = page.Count < pageSize;
        pageRange = new SubjectRange(group, firstSubject, reachesEnd ? null : lastSubject);
    }

    private void SendBatch()
    {
        foreach (IGrouping<RecordGroup, string> subjects in toRemove.GroupBy(each => each.Group, each => each.Subject))
        {
            database.Connection.Execute(
                Sql.RemoveDossiers,
                new { book = (long)subjects.Key, subjects = subjects.ToArray() }
            );
        }

        database.Insert("dossiers", ["book", "subject", "records"], toInsert);
        toRemove.Clear();
        toInsert.Clear();
    }

    /// <summary>
    /// The subjects that a page covers. Both ends are inclusive, and the last is null if no subject lies beyond the
    /// page.
    /// </summary>
    private sealed record SubjectRange(RecordGroup Group, string First, string? Last)
    {
        public bool Contains(RecordGroup group, string subject) =>
            group == Group && CompareAsUtf8(subject, First) >= 0 && (Last is null || CompareAsUtf8(subject, Last) <= 0);
    }
}
