/** Each matches in a few hundred files at most, and none is asked twice of one open folder. */
export const SELECTIVE = [
  'PM_RESUME',
  'kmem_cache_shrink',
  'Torvalds',
  'hugepage_madvise',
  'sk_buff_fclones',
  'PageDirty',
  'MAX_ORDER',
  'thundering herd',
  'xarray',
  '(?i)deadbeef',
  'tcp_v\\d_connect',
  'ECHRNG|EL2NSYNC',
  '内核文档',
];
